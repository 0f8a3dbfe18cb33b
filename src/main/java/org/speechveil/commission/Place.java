package org.speechveil.commission;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Goal;

/**
 * A spot where someone could listen, and what was measured there.
 *
 * @param check the masker with the new settings, at each ear; empty if it was not measured
 */
record Place(String name, List<Ear> ears, List<BandLevels> check, Optional<PhoneTest> phone) {
  Place {
    ears = List.copyOf(ears);
    check = List.copyOf(check);
  }

  Place(String name, List<Ear> ears) {
    this(name, ears, List.of(), Optional.empty());
  }

  Place withCheck(List<BandLevels> masker) {
    return new Place(name, ears, masker, phone);
  }

  Place withPhone(PhoneTest test) {
    return new Place(name, ears, check, Optional.of(test));
  }

  /** Without what was measured under settings that have since changed. */
  Place unchecked() {
    return new Place(name, ears);
  }

  /** What to solve for, where the goal itself is out of reach. */
  Place withSofterSpeech(double db) {
    return new Place(
        name, ears.stream().map(ear -> new Ear(ear.speech().plus(-db), ear.responses())).toList());
  }

  boolean isNamed(String other) {
    return name.equalsIgnoreCase(other);
  }

  /** The least private of the ears, each under its own noise. */
  Reading worst(Goal goal, List<BandLevels> noises) {
    return IntStream.range(0, ears.size())
        .mapToObj(index -> ears.get(index).read(goal, noises.get(index)))
        .min(Comparator.comparing(Reading::met).thenComparing(reading -> reading.margin().db()))
        .orElseThrow();
  }
}
