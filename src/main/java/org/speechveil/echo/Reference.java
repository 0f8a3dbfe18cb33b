package org.speechveil.echo;

import java.util.Arrays;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Windows;

/**
 * What was played, read on the microphone's clock. The read position is fractional and moves by a
 * little more or less than a frame each time, which undoes both the delay and the cards' drift.
 */
final class Reference {
  /** How far past the position the interpolator reads. */
  static final int LOOK_AHEAD = 16;

  private static final int TAPS = 2 * LOOK_AHEAD;
  private static final int PHASES = 512;

  /** A frame can end a little outside the sample in which it began, so the table runs on. */
  private static final int SPARE_PHASES = PHASES / 3;

  private static final float[][] KERNELS = new float[PHASES + 2 * SPARE_PHASES + 1][TAPS];
  private static final float[] RAMP = new float[Frames.SIZE];

  static {
    for (int phase = 0; phase < KERNELS.length; phase++) {
      for (int tap = 0; tap < TAPS; tap++) {
        double offset = tap - (LOOK_AHEAD - 1) - (double) (phase - SPARE_PHASES) / PHASES;
        KERNELS[phase][tap] = (float) Windows.sinc(offset, 1, LOOK_AHEAD + 1.0);
      }
    }
    for (int i = 0; i < Frames.SIZE; i++) {
      RAMP[i] = (float) i / Frames.SIZE;
    }
  }

  private final PlayedHistory played;
  private final float[] source = new float[Frames.SIZE + TAPS];
  private final float[] shifted = new float[Frames.SIZE];
  private final float[][] frames;

  /** Whole and fractional parts are apart, so that precision does not fade over months. */
  private long position;

  private double fraction;

  Reference(PlayedHistory played) {
    this.played = played;
    frames = new float[played.channels()][Frames.SIZE];
  }

  /** From the start of the next frame to a played sample. */
  double distanceTo(long sample) {
    return (sample - position) - fraction;
  }

  void moveBy(double samples) {
    double whole = Math.floor(fraction + samples);
    fraction = Math.min(fraction + samples - whole, Math.nextDown(1.0));
    position += (long) whole;
  }

  /**
   * Reads a frame for each loudspeaker, valid until the next call.
   *
   * @param slip how much more than a frame to move on, under a third of a sample either way
   */
  float[][] next(double slip) {
    float[] first = kernel(fraction);
    float[] last = kernel(fraction + slip);
    for (int channel = 0; channel < frames.length; channel++) {
      played.read(channel, position - (LOOK_AHEAD - 1), source);
      Arrays.fill(frames[channel], 0);
      for (int tap = 0; tap < TAPS; tap++) {
        // The copy lines the arrays up, without which the JIT does not vectorise the sum.
        System.arraycopy(source, tap, shifted, 0, Frames.SIZE);
        addTap(frames[channel], first[tap], last[tap] - first[tap]);
      }
    }
    moveBy(Frames.SIZE + slip);
    return frames;
  }

  /** Adds a tap whose weight glides through the frame. */
  private void addTap(float[] frame, float weight, float change) {
    for (int i = 0; i < frame.length; i++) {
      frame[i] += (weight + change * RAMP[i]) * shifted[i];
    }
  }

  private static float[] kernel(double fraction) {
    return KERNELS[(int) Math.round(fraction * PHASES) + SPARE_PHASES];
  }
}
