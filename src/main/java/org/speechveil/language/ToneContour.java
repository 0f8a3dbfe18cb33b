package org.speechveil.language;

import org.speechveil.Internal;

/**
 * The course of the pitch through a syllable, in Chao's tone numbers: 1 is the bottom of the
 * speaker's range and 5 the top, so 35 rises and 51 falls. Immutable.
 */
@Internal
public final class ToneContour {
  private final String levels;

  ToneContour(String levels) {
    this.levels = levels;
  }

  /** The level at a position from 0, where the vowel starts, to 1, where the syllable ends. */
  public double levelAt(double position) {
    double place = Math.max(0, Math.min(1, position)) * (levels.length() - 1);
    int before = (int) place;
    int after = Math.min(before + 1, levels.length() - 1);
    return level(before) + (place - before) * (level(after) - level(before));
  }

  /** Whether it is written with one number, as a light syllable's is. */
  public boolean isShort() {
    return levels.length() == 1;
  }

  @Override
  public String toString() {
    return levels;
  }

  private int level(int index) {
    return levels.charAt(index) - '0';
  }
}
