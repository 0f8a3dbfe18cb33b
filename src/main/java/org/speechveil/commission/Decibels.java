package org.speechveil.commission;

import java.util.Arrays;
import java.util.List;
import org.speechveil.audit.BandLevels;

/** Rounds decibels to the tenth that settings are written with. */
final class Decibels {
  private Decibels() {}

  static double tenths(double db) {
    return Math.round(db * 10) / 10.0;
  }

  static List<Double> tenths(BandLevels levels) {
    return Arrays.stream(levels.toArray()).map(Decibels::tenths).boxed().toList();
  }

  /** Rounded up, for a level that must not fall short. */
  static double tenthsUp(double db) {
    return Math.ceil(db * 10 - 1e-6) / 10;
  }
}
