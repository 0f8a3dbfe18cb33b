package org.speechveil.recognise;

import java.util.Arrays;

/**
 * Rotates and scales rows so that takes of one sound scatter equally in every direction. A plain
 * distance then weighs each feature by how much it tells, and counts nothing twice.
 */
final class Whitening {
  /** Keeps the inverse sane when there is little speech, or a band is empty. */
  private static final double DIAGONAL_SHARE = 1.02;

  private static final double LEAST_VARIANCE = 0.01;

  private final double[][] factor;

  /** Takes the lower triangle of the covariance within sounds, and finds its Cholesky factor. */
  Whitening(double[][] covariance) {
    int size = covariance.length;
    factor = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double rest =
            i == j ? DIAGONAL_SHARE * covariance[i][i] + LEAST_VARIANCE : covariance[i][j];
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
      }
    }
  }

  float[][] apply(float[][] rows) {
    return Arrays.stream(rows).map(this::apply).toArray(float[][]::new);
  }

  float[] apply(float[] row) {
    float[] white = new float[row.length];
    for (int i = 0; i < row.length; i++) {
      double rest = row[i];
      for (int k = 0; k < i; k++) {
        rest -= factor[i][k] * white[k];
      }
      white[i] = (float) (rest / factor[i][i]);
    }
    return white;
  }
}
