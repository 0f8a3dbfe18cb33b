package org.speechveil.audit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The levels of a noise over time: what it gives most of the time, and any lower levels that it
 * falls to. A measure is worked out for each, and averaged over the time.
 *
 * @param spells the usual levels first; the shares add up to 1
 */
record NoiseSpells(List<Spell> spells) {
  /** Levels that hold for a share of the time. */
  record Spell(double share, BandLevels levels) {}

  static NoiseSpells steady(BandLevels levels) {
    return new NoiseSpells(List.of(new Spell(1, levels)));
  }

  /** What the noise gives most of the time. */
  BandLevels usual() {
    return spells.get(0).levels();
  }

  NoiseSpells map(UnaryOperator<BandLevels> change) {
    return new NoiseSpells(
        spells.stream()
            .map(spell -> new Spell(spell.share(), change.apply(spell.levels())))
            .toList());
  }

  double mean(ToDoubleFunction<BandLevels> measure) {
    return spells.stream()
        .mapToDouble(spell -> spell.share() * measure.applyAsDouble(spell.levels()))
        .sum();
  }
}
