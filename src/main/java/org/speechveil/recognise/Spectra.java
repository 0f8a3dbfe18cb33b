package org.speechveil.recognise;

import java.util.Arrays;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.enrol.Features;

/**
 * The bands of {@link Features} and their changes, one row a frame. Alignment normalises each band
 * over a recording, but one word's mean is not a sentence's, so here they share one reference: the
 * loudest frame nearby.
 */
final class Spectra {
  private static final int ROWS_IN_FRAME = Frames.SIZE / Features.HOP;
  private static final int LOUDNESS_REACH = Frames.ofMillis(600);
  private static final double FLOOR = Levels.powerRatio(-55);

  /** A word's edge that is this far under its loudest part is the silence round it. */
  private static final double SILENT_DB = -45;

  private static final int TRIM_STEP = Frames.SIZE / 2;

  private Spectra() {}

  /** The samples between two times in seconds, as far as there are any. */
  static float[] slice(float[] samples, double start, double end) {
    int to = (int) Math.max(0, Math.min(samples.length, end * Frames.RATE));
    return Arrays.copyOfRange(samples, (int) Math.max(0, Math.min(to, start * Frames.RATE)), to);
  }

  /** A word without the silence round it, like the words that the talker was learned from. */
  static float[] trimmed(float[] word) {
    double[] powers = new double[word.length / TRIM_STEP];
    Arrays.setAll(powers, i -> Levels.power(word, i * TRIM_STEP, (i + 1) * TRIM_STEP));
    double silent = Arrays.stream(powers).max().orElse(0) * Levels.powerRatio(SILENT_DB);
    int from = 0;
    int to = powers.length;
    while (to - from > ROWS_IN_FRAME && powers[from] < silent) {
      from++;
    }
    while (to - from > ROWS_IN_FRAME && powers[to - 1] < silent) {
      to--;
    }
    return Arrays.copyOfRange(word, from * TRIM_STEP, to * TRIM_STEP);
  }

  /** The natural logarithm of each band's power in each frame. */
  static float[][] levels(float[] samples) {
    float[][] tracks = Features.bandPowers(samples);
    int length = tracks[0].length / ROWS_IN_FRAME;
    float[][] rows = new float[length][tracks.length];
    float[] total = new float[length];
    for (int band = 0; band < tracks.length; band++) {
      for (int row = 0; row < length * ROWS_IN_FRAME; row++) {
        rows[row / ROWS_IN_FRAME][band] += tracks[band][row];
        total[row / ROWS_IN_FRAME] += tracks[band][row];
      }
    }
    for (int frame = 0; frame < length; frame++) {
      float loudest = Levels.TINY;
      int end = Math.min(length, frame + LOUDNESS_REACH);
      for (int i = Math.max(0, frame - LOUDNESS_REACH); i < end; i++) {
        loudest = Math.max(loudest, total[i]);
      }
      for (int band = 0; band < tracks.length; band++) {
        rows[frame][band] = (float) Math.log(rows[frame][band] / loudest + FLOOR);
      }
    }
    return rows;
  }

  /** How far a frame of {@link #levels} is under the loudest nearby. */
  static double totalDb(float[] levels) {
    double power = 0;
    for (float level : levels) {
      power += Math.exp(level);
    }
    return Levels.db(power);
  }

  /** Each frame's levels, then their slopes, then their curvatures. */
  static float[][] withChanges(float[][] levels) {
    float[][] rows = new float[levels.length][];
    for (int frame = 0; frame < levels.length; frame++) {
      float[][] near = new float[7][];
      for (int i = 0; i < near.length; i++) {
        near[i] = levels[Math.max(0, Math.min(levels.length - 1, frame + i - 3))];
      }
      int bands = levels[frame].length;
      rows[frame] = Arrays.copyOf(levels[frame], 3 * bands);
      for (int b = 0; b < bands; b++) {
        rows[frame][bands + b] = near[5][b] - near[1][b] + (near[4][b] - near[2][b]) / 2;
        rows[frame][2 * bands + b] = near[6][b] + near[0][b] - 2 * near[3][b];
      }
    }
    return rows;
  }
}
