package org.speechveil.detect;

import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;

/**
 * The room's noise as a plain mean over its quiet frames, and how far the sound now stands over it.
 * The {@link NoiseFloor} needs no quiet, but is less exact, and a turn that starts under the
 * ventilation adds little to the noise.
 */
final class SteadyNoise {
  /** The first band of each range, and the end of the last: voice bar, formants, fricatives. */
  private static final int[] RANGE_EDGES = {0, 3, 7, 11, Bands.COUNT};

  private static final int RANGES = RANGE_EDGES.length - 1;

  /** Each range is smoothed over a short and a long time. */
  private static final float[] SMOOTHING = {0.4f, 0.1f};

  static final int SCORES = SMOOTHING.length * RANGES;

  private static final int MEAN_FRAMES = 2 * Frames.PER_SECOND;

  /** Reverberation outlasts the last frame that counts as a sound. */
  private static final int QUIET_FRAMES = Frames.ofMillis(300);

  /** A mean that is further than this ratio from the floor's noise is out of date. */
  private static final float TRUSTED = 1.7f;

  /** A band counts up to this, so that a score falls back soon after a knock. */
  private static final float MOST_RATIO = 4;

  private final float[] mean = new float[Bands.COUNT];
  private final float[] noise = new float[Bands.COUNT];
  private final float[] smoothed = new float[SCORES];
  private int sinceSound;

  /**
   * Takes a frame's bands.
   *
   * @param rough the noise as the floor has it
   * @param echo what the canceller expects to have left
   * @param sound whether the frame clearly holds more than noise
   */
  void update(float[] heard, float[] rough, float[] echo, boolean sound) {
    sinceSound = sound ? 0 : Math.min(sinceSound + 1, QUIET_FRAMES);
    for (int band = 0; band < Bands.COUNT; band++) {
      boolean trusted = mean[band] < TRUSTED * rough[band] && rough[band] < TRUSTED * mean[band];
      noise[band] = trusted ? mean[band] : rough[band];
      if (sinceSound == QUIET_FRAMES && echo[band] < rough[band]) {
        mean[band] = noise[band] + (heard[band] - noise[band]) / MEAN_FRAMES;
      }
    }
    for (int range = 0; range < RANGES; range++) {
      float excess = excess(heard, RANGE_EDGES[range], RANGE_EDGES[range + 1]);
      for (int time = 0; time < SMOOTHING.length; time++) {
        int at = time * RANGES + range;
        smoothed[at] += SMOOTHING[time] * (excess - smoothed[at]);
      }
    }
  }

  /** The noise in each of the {@link Bands}. Read only. */
  float[] bands() {
    return noise;
  }

  /** One of the {@link #SCORES}, scaled so that steady noise gives about ±1. */
  float score(int index) {
    return smoothed[index] / (float) Math.sqrt(8 * SMOOTHING[index / RANGES]);
  }

  /** The bins' power over the noise, summed so that its spread is alike in all ranges. */
  private float excess(float[] heard, int fromBand, int toBand) {
    float sum = 0;
    for (int band = fromBand; band < toBand; band++) {
      sum += Bands.width(band) * (Math.min(heard[band] / noise[band], MOST_RATIO) - 1);
    }
    return sum / (float) Math.sqrt(Bands.edge(toBand) - Bands.edge(fromBand));
  }
}
