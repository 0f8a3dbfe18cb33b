package org.speechveil.dsp;

import java.util.Arrays;
import org.speechveil.Internal;

/**
 * Converts 10 ms frames between the engine's rate and a card's, with {@link Resampler}'s filter. If
 * the card's rate is a multiple of the engine's, each tap weighs a whole frame at once. That is a
 * loop that the JIT turns into vector code, which it cannot do with a sum over the taps. It
 * allocates nothing.
 */
@Internal
public final class FrameResampler {
  /** Taps in one pass over a frame. The filter has a multiple of this in each phase. */
  private static final int GROUP = 4;

  private final Resampler anyRatio;
  private final boolean rising;

  /** The card's rate over the engine's, or 0 if {@link #anyRatio} does the work. */
  private final int factor;

  /** For each of the card's samples within one of the engine's: its taps, oldest first. */
  private final float[][] taps;

  /**
   * The input at the engine's rate, a frame after its past. Falling, there is one for each phase.
   */
  private final float[][] histories;

  private final float[][] shifted = new float[GROUP][Frames.SIZE];
  private final float[][] sums;

  /** One of the two rates is the engine's, and the other a multiple of 100 Hz. */
  public FrameResampler(int fromRate, int toRate) {
    anyRatio = new Resampler(fromRate, toRate);
    rising = fromRate == Frames.RATE;
    int cardRate = rising ? toRate : fromRate;
    factor = cardRate > Frames.RATE && cardRate % Frames.RATE == 0 ? cardRate / Frames.RATE : 0;
    taps = rising ? anyRatio.kernels() : split(anyRatio.kernels()[0], factor);
    int length = factor == 0 ? 0 : taps[0].length + Frames.SIZE;
    histories = new float[rising ? 1 : factor][length];
    sums = new float[rising ? factor : 1][Frames.SIZE];
  }

  /** Converts one frame. */
  public void process(float[] in, float[] out) {
    if (factor == 0) {
      anyRatio.process(in, rising ? Frames.SIZE : in.length, out);
    } else if (rising) {
      rise(in, out);
    } else {
      fall(in, out);
    }
  }

  private void rise(float[] in, float[] out) {
    float[] history = histories[0];
    int past = taps[0].length;
    System.arraycopy(history, Frames.SIZE, history, 0, past);
    System.arraycopy(in, 0, history, past, Frames.SIZE);
    for (int tap = 0; tap < past; tap += GROUP) {
      shift(history, tap + 1);
      for (int phase = 0; phase < factor; phase++) {
        addGroup(taps[phase], tap, sums[phase]);
      }
    }
    for (int phase = 0; phase < factor; phase++) {
      for (int i = 0; i < Frames.SIZE; i++) {
        out[i * factor + phase] = sums[phase][i];
      }
      Arrays.fill(sums[phase], 0);
    }
  }

  private void fall(float[] in, float[] out) {
    int past = taps[0].length;
    for (int phase = 0; phase < factor; phase++) {
      float[] history = histories[phase];
      System.arraycopy(history, Frames.SIZE, history, 0, past);
      for (int i = 0; i < Frames.SIZE; i++) {
        history[past + i] = in[i * factor + phase];
      }
      for (int tap = 0; tap < past; tap += GROUP) {
        shift(history, tap + 1);
        addGroup(taps[phase], tap, sums[0]);
      }
    }
    System.arraycopy(sums[0], 0, out, 0, Frames.SIZE);
    Arrays.fill(sums[0], 0);
  }

  /** Copies, since the JIT makes vector code only of loops that use one index for all arrays. */
  private void shift(float[] history, int from) {
    for (int step = 0; step < GROUP; step++) {
      System.arraycopy(history, from + step, shifted[step], 0, Frames.SIZE);
    }
  }

  private void addGroup(float[] weights, int tap, float[] sum) {
    addPair(sum, weights[tap], shifted[0], weights[tap + 1], shifted[1]);
    addPair(sum, weights[tap + 2], shifted[2], weights[tap + 3], shifted[3]);
  }

  /** No more than two, or the loop is too long for the JIT to unroll. */
  private static void addPair(float[] sum, float a, float[] first, float b, float[] second) {
    for (int i = 0; i < Frames.SIZE; i++) {
      sum[i] += a * first[i] + b * second[i];
    }
  }

  private static float[][] split(float[] kernel, int phases) {
    float[][] split = new float[phases][phases == 0 ? 0 : kernel.length / phases];
    for (int tap = 0; phases > 0 && tap < kernel.length; tap++) {
      split[tap % phases][tap / phases] = kernel[tap];
    }
    return split;
  }
}
