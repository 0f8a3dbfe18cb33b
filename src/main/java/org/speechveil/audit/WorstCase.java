package org.speechveil.audit;

import java.util.Comparator;
import java.util.List;

/**
 * The ways in which a place can be listened to. By each measure, the one that hears most counts.
 */
record WorstCase(List<Leak> leaks) {
  Leak worst(Measure measure) {
    return leaks.stream()
        .reduce((a, b) -> measure.isWorse(b.figure(measure), a.figure(measure)) ? b : a)
        .orElseThrow();
  }

  double figure(Measure measure) {
    return worst(measure).figure(measure);
  }

  Grade grade() {
    return Grade.by(this::figure);
  }

  /** Whether the Speech Privacy Class can be worked out. */
  boolean hasLevelDifference() {
    return leaks.get(0).levelDifference.isPresent();
  }

  boolean meets(Goal goal) {
    return goal.isMetBy(figure(goal.measure));
  }

  Margin margin(Goal goal) {
    return leaks.stream()
        .map(goal::margin)
        .min(Comparator.comparingDouble(Margin::db))
        .orElseThrow();
  }
}
