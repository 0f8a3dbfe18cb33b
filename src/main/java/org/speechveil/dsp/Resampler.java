package org.speechveil.dsp;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A streaming polyphase rate converter. It is flat to 0.85 of the lower Nyquist frequency, and 70
 * dB down from 1.08 of it. TarsosDSP's resampler allocates on each call, which the audio path may
 * not.
 */
public final class Resampler {
  private static final int ZERO_CROSSINGS = 24;
  private static final double CUTOFF = 0.96;

  /** Odd rate pairs share this many phases, which mistimes a sample by under 0.1 % of a period. */
  private static final int MAX_PHASES = 1024;

  private final int up;
  private final int down;
  private final float[][] kernels;

  /** The latest input twice over, so that a whole kernel's worth is always contiguous. */
  private final float[] history;

  private int oldest;
  private int phase;

  public Resampler(int fromRate, int toRate) {
    int common = BigInteger.valueOf(fromRate).gcd(BigInteger.valueOf(toRate)).intValue();
    up = toRate / common;
    down = fromRate / common;
    double ratio = Math.min(1, (double) toRate / fromRate);
    int half = up == down ? 1 : (int) Math.ceil(ZERO_CROSSINGS / ratio);
    double cutoff = up == down ? 1 : ratio * CUTOFF;
    kernels = new float[Math.min(up, MAX_PHASES)][2 * half];
    for (int p = 0; p < kernels.length; p++) {
      for (int tap = 0; tap < 2 * half; tap++) {
        double offset = tap - (half - 1) - (double) p / kernels.length;
        kernels[p][tap] = up == down ? tap : (float) Windows.sinc(offset, cutoff, half);
      }
    }
    history = new float[4 * half];
  }

  /** Converts a whole recording, with no delay. */
  public static float[] convert(float[] samples, int fromRate, int toRate) {
    Resampler resampler = new Resampler(fromRate, toRate).withoutDelay();
    float[] padded = Arrays.copyOf(samples, samples.length + resampler.delay());
    float[] out = new float[resampler.maxOutput(padded.length)];
    return Arrays.copyOf(out, resampler.process(padded, padded.length, out));
  }

  /**
   * Makes a new converter withhold its first outputs, so that output time equals input time. Feed
   * it {@link #delay()} zeros after the last sample to get the rest.
   */
  public Resampler withoutDelay() {
    phase = delay() * up;
    return this;
  }

  /** The filter's delay, in input samples. */
  public int delay() {
    return up == down ? 0 : kernels[0].length / 2;
  }

  /** The filter's taps for each phase, oldest first. The caller must not change them. */
  float[][] kernels() {
    return kernels;
  }

  /** The most samples that {@code count} input samples can give. */
  public int maxOutput(int count) {
    return (int) (((long) count * up + down - 1) / down);
  }

  /**
   * Converts the first {@code count} samples of {@code in}. Between rates that are multiples of 100
   * Hz, 10 ms in gives exactly 10 ms out.
   *
   * @return the number of samples written to {@code out}
   */
  public int process(float[] in, int count, float[] out) {
    int taps = kernels[0].length;
    int written = 0;
    for (int i = 0; i < count; i++) {
      history[oldest] = in[i];
      history[oldest + taps] = in[i];
      oldest = oldest + 1 == taps ? 0 : oldest + 1;
      for (; phase < up; phase += down) {
        out[written++] = convolve(kernels[(int) ((long) phase * kernels.length / up)]);
      }
      phase -= up;
    }
    return written;
  }

  private float convolve(float[] kernel) {
    float even = 0;
    float odd = 0;
    for (int tap = 0; tap < kernel.length; tap += 2) {
      even += kernel[tap] * history[oldest + tap];
      odd += kernel[tap + 1] * history[oldest + tap + 1];
    }
    return even + odd;
  }
}
