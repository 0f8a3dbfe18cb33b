package org.speechveil.enrol;

import java.util.BitSet;

/**
 * The broad shape of a recording's spectrum and its change, one row every 20 ms. It is too coarse
 * to place a border, but unlike {@link Features} it hardly depends on the voice, so it tells which
 * sentence is being read. Rows have nearly unit length, and are compared by their dot product.
 */
final class SpectralOutline {
  /** Rows of {@link Features} in one row of the outline. */
  static final int COARSENING = 4;

  /** Higher coefficients describe the talker more than the words. */
  private static final int COEFFICIENTS = 8;

  private static final double RANGE_DB = 25;
  private static final double CHANGE_WEIGHT = 1.5;

  /** At 1 all coefficients would count alike; at 0 the loudness would drown the others. */
  private static final double EQUALISING_POWER = 0.2;

  /** Keeps a row near the recording's average short, as its direction is only chance. */
  private static final double SOFTENING = 0.1;

  private SpectralOutline() {}

  /** Takes {@link Features#bandPowers}. */
  static float[][] of(float[][] bands) {
    float[][] levels = new float[bands.length][(bands[0].length + 1) / 2];
    float[] total = new float[levels[0].length];
    for (int band = 0; band < bands.length; band++) {
      for (int row = 0; row < bands[band].length; row++) {
        levels[band][row / 2] += bands[band][row];
        total[row / 2] += bands[band][row];
      }
    }
    BitSet speech = Features.speech(total);
    for (float[] level : levels) {
      Features.toLogarithm(level, RANGE_DB);
      Features.normalise(level, speech, 1);
    }
    float[][] cepstra = Features.cepstra(levels, COEFFICIENTS);
    float[][] rows = new float[total.length][2 * COEFFICIENTS];
    for (int i = 0; i < COEFFICIENTS; i++) {
      // The transform gives the first coefficient twice the power that it gives the others.
      double spread = Features.normalise(cepstra[i], speech, 1) / (i == 0 ? Math.sqrt(2) : 1);
      float weight = (float) Math.pow(spread, 1 - EQUALISING_POWER);
      float[] change = Features.change(cepstra[i], 2);
      Features.normalise(change, speech, CHANGE_WEIGHT);
      for (int row = 0; row < rows.length; row++) {
        rows[row][i] = weight * cepstra[i][row];
        rows[row][COEFFICIENTS + i] = weight * change[row];
      }
    }
    return shortened(Features.coarser(rows, COARSENING / 2));
  }

  private static float[][] shortened(float[][] rows) {
    double[] squares = new double[rows.length];
    double mean = 1e-9;
    for (int row = 0; row < rows.length; row++) {
      for (float value : rows[row]) {
        squares[row] += value * value;
      }
      mean += squares[row] / rows.length;
    }
    for (int row = 0; row < rows.length; row++) {
      float scale = (float) (1 / Math.sqrt(squares[row] + SOFTENING * mean));
      for (int i = 0; i < rows[row].length; i++) {
        rows[row][i] *= scale;
      }
    }
    return rows;
  }
}
