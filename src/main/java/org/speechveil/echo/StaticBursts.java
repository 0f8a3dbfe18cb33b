package org.speechveil.echo;

import org.speechveil.dsp.Levels;

/**
 * Finds bursts of static: noise that starts at once, stays level, and stops dead. A sound in a room
 * rings on, and a tick or a key does not stay level.
 */
final class StaticBursts {
  /** How far a burst stands over the frames on both sides of it. */
  private static final double EDGE = Levels.powerRatio(13);

  private static final double LEVEL_WITHIN = Levels.powerRatio(3);

  /** A shorter burst is a click, which the gate learns to ignore. */
  private static final int LEAST_FRAMES = 3;

  private static final int MOST_FRAMES = 50;

  /** The powers of the last frames, newest first. A burst fills its first and last only in part. */
  private final double[] recent = new double[MOST_FRAMES + 4];

  /** Takes the power of each frame, and tells whether a burst has just ended. */
  boolean update(double power) {
    System.arraycopy(recent, 0, recent, 1, recent.length - 1);
    recent[0] = power;
    double level = recent[2];
    if (level < EDGE * power || recent[1] * LEVEL_WITHIN > level) {
      return false;
    }
    int start = 3;
    while (start < MOST_FRAMES + 2
        && recent[start] * LEVEL_WITHIN > level
        && recent[start] < level * LEVEL_WITHIN) {
      start++;
    }
    return start - 2 >= LEAST_FRAMES && recent[start] < level && level > EDGE * recent[start + 1];
  }
}
