package org.speechveil.detect;

import java.util.Arrays;
import org.speechveil.dsp.Bands;

/**
 * The level in each band under which nothing counts as speech: the room's steady noise, or the
 * leftover echo where that is higher.
 *
 * <p>Noise is tracked by minimum statistics (Martin, 2001). Speech leaves gaps in every band, so
 * the least smoothed power of the last 1.6 s is noise, less a bias that depends on the band's
 * width.
 */
final class NoiseFloor {
  private static final float SMOOTHING = 0.2f;
  private static final int BLOCK_FRAMES = 20;
  private static final int BLOCKS = 8;

  /** The rounding noise of 16-bit samples. Anything under it is digital silence. */
  private static final float LEAST = 1e-10f;

  /** The first frame fills only half of the analysis window, and would pull the minimum down. */
  private static final int SETTLING_FRAMES = 4;

  private final float[] bias = new float[Bands.COUNT];
  private final float[] smoothed = new float[Bands.COUNT];
  private final float[] blockLeast = new float[Bands.COUNT];
  private final float[] pastLeast = new float[Bands.COUNT];
  private final float[][] blocks = new float[BLOCKS][Bands.COUNT];
  private final float[] noise = new float[Bands.COUNT];
  private final float[] floor = new float[Bands.COUNT];
  private long frames;

  NoiseFloor() {
    for (int band = 0; band < Bands.COUNT; band++) {
      bias[band] = (float) Math.exp(1.15 / Math.sqrt(Bands.width(band)));
    }
    Arrays.fill(blockLeast, Float.MAX_VALUE);
    Arrays.fill(pastLeast, Float.MAX_VALUE);
    for (float[] block : blocks) {
      Arrays.fill(block, Float.MAX_VALUE);
    }
  }

  void update(float[] power, float[] echo) {
    boolean settling = ++frames <= SETTLING_FRAMES;
    float weight = settling ? 1f / Math.max(1, frames - 1) : SMOOTHING;
    for (int band = 0; band < Bands.COUNT; band++) {
      smoothed[band] += weight * (power[band] - smoothed[band]);
      float least = Math.min(blockLeast[band], smoothed[band]);
      if (!settling) {
        blockLeast[band] = least;
      }
      noise[band] = Math.max(bias[band] * Math.min(least, pastLeast[band]), LEAST);
      floor[band] = Math.max(noise[band], echo[band]);
    }
    if (frames % BLOCK_FRAMES == 0) {
      closeBlock();
    }
  }

  /** The floor in each of the {@link Bands}. Read only. */
  float[] bands() {
    return floor;
  }

  /** The room's steady noise alone. Read only. */
  float[] noise() {
    return noise;
  }

  /** The mean square of the floor between two frequencies within the {@link Bands}. */
  double power(double lowHz, double highHz) {
    float sum = 0;
    int from = Bands.bin(lowHz);
    int to = Bands.bin(highHz);
    for (int band = Bands.of(from); band <= Bands.of(to - 1); band++) {
      sum += floor[band] * (Math.min(to, Bands.edge(band + 1)) - Math.max(from, Bands.edge(band)));
    }
    return sum / (Bands.BINS - 1);
  }

  private void closeBlock() {
    System.arraycopy(blockLeast, 0, blocks[(int) (frames / BLOCK_FRAMES % BLOCKS)], 0, Bands.COUNT);
    Arrays.fill(blockLeast, Float.MAX_VALUE);
    Arrays.fill(pastLeast, Float.MAX_VALUE);
    for (float[] block : blocks) {
      for (int band = 0; band < Bands.COUNT; band++) {
        pastLeast[band] = Math.min(pastLeast[band], block[band]);
      }
    }
  }
}
