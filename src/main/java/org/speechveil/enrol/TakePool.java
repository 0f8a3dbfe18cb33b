package org.speechveil.enrol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.speechveil.voice.Unit;

/**
 * Keeps the best takes of each unit: those with the fewest flaws that are nearest to the average of
 * all its takes. One that was misread or badly aligned is far from that average.
 */
final class TakePool {
  private final class Candidates {
    private final CutUnit.Profile average = new CutUnit.Profile();
    private final List<CutUnit> takes = new ArrayList<>();
    private final int wanted;

    Candidates(String name) {
      wanted = takesWanted.applyAsInt(name);
    }

    /** Syllables share one name and are meant to differ. */
    double oddness(CutUnit take) {
      boolean syllable = take.unit().entry().name().equals(Unit.SYLLABLE);
      return syllable ? 0 : take.profile().distance(average);
    }

    void keepBest(int count) {
      takes.sort(Comparator.comparingDouble(take -> take.flaw() + oddness(take)));
      takes.subList(Math.min(count, takes.size()), takes.size()).clear();
    }
  }

  private final Map<String, Candidates> byName = new TreeMap<>();
  private final ToIntFunction<String> takesWanted;

  /** The function gives the number of takes to keep for a unit's name. */
  TakePool(ToIntFunction<String> takesWanted) {
    this.takesWanted = takesWanted;
  }

  void add(CutUnit take) {
    Candidates candidates = byName.computeIfAbsent(take.unit().entry().name(), Candidates::new);
    candidates.average.add(take.profile());
    candidates.takes.add(take);
    if (candidates.takes.size() > 4 * candidates.wanted) {
      candidates.keepBest(2 * candidates.wanted); // Bounds the memory for hours of speech.
    }
  }

  /** In the order of their names and quality, which says nothing of the order they were said in. */
  List<Unit> best() {
    List<Unit> units = new ArrayList<>();
    for (Candidates candidates : byName.values()) {
      candidates.keepBest(candidates.wanted);
      candidates.takes.forEach(take -> units.add(take.unit()));
    }
    return units;
  }
}
