package org.speechveil.dsp;

import org.speechveil.Internal;

/**
 * The bands in which the canceller reports leftover echo and the detectors track their floor. They
 * run from 110 Hz to 7 kHz, about equally spaced in pitch. A band's value is a power density,
 * scaled so that white noise has its own mean square in every band.
 */
public final class Bands {
  /** The size of the transform whose bins the bands group. */
  public static final int FFT_SIZE = 512;

  /** The bins of that transform. */
  public static final int BINS = FFT_SIZE / 2 + 1;

  /** The number of bands. */
  public static final int COUNT = 16;

  private static final int[] EDGE_BINS = {
    4, 8, 13, 18, 24, 31, 39, 48, 58, 70, 84, 100, 118, 139, 163, 191, 224
  };

  private static final int[] BAND_OF_BIN = new int[BINS];

  static {
    for (int bin = 1; bin < BINS; bin++) {
      int band = BAND_OF_BIN[bin - 1];
      BAND_OF_BIN[bin] = band + 1 < COUNT && bin == EDGE_BINS[band + 1] ? band + 1 : band;
    }
  }

  private Bands() {}

  /** The number of bins in a band. */
  public static int width(int band) {
    return EDGE_BINS[band + 1] - EDGE_BINS[band];
  }

  /** The first bin of a band, or for {@link #COUNT} the end of the last one. */
  public static int edge(int band) {
    return EDGE_BINS[band];
  }

  /** The band that holds a bin, or the nearest one. */
  public static int of(int bin) {
    return BAND_OF_BIN[bin];
  }

  /** The bin nearest to a frequency. */
  public static int bin(double hertz) {
    return (int) Math.round(hertz * FFT_SIZE / Frames.RATE);
  }

  /** The mean square of a sound with the given density in each band. */
  @Internal
  public static double power(float[] bands) {
    float sum = 0;
    for (int band = 0; band < COUNT; band++) {
      sum += bands[band] * width(band);
    }
    return sum / (BINS - 1);
  }

  /** Averages the bins of each band and multiplies by a scale. */
  public static void average(float[] bins, float scale, float[] bands) {
    for (int band = 0; band < COUNT; band++) {
      float sum = 0;
      for (int bin = EDGE_BINS[band]; bin < EDGE_BINS[band + 1]; bin++) {
        sum += bins[bin];
      }
      bands[band] = scale * sum / width(band);
    }
  }
}
