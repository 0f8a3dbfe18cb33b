package org.speechveil.echo;

import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Spectrum;
import org.speechveil.dsp.Tuning.Drift;

/**
 * Locks the reference to the loudspeaker's clock, with a second-order phase-locked loop.
 *
 * <p>An echo that comes a little early leaves an error shaped like its own derivative, so the
 * correlation of the two measures the timing, to a thousandth of a sample. Bins count by how clean
 * they are, so the loop coasts through speech. It is much faster than the filter, which therefore
 * sees a room that stands still. It starts wide to catch the drift, and narrows to hold it.
 */
final class DriftTracker {

  private static final double MAX_CORRECTION = 0.1;
  private static final double MEMORY_GROWTH = 0.25;

  /** The timing error expected of the loop, in samples, times its memory in frames. */
  private static final double EXPECTED_ERROR = 1;

  /** What is left, after each frame, of the error expected after a silence. */
  private static final double TIGHTENING = 0.93;

  private static final int FIRST_BIN = Bands.bin(200);
  private static final int END_BIN = Bands.bin(6000);
  private static final float RADIANS_PER_BIN = (float) (2 * Math.PI / Bands.FFT_SIZE);

  private double memoryFrames = Drift.FIRST_MEMORY_FRAMES;
  private double slipPerFrame;
  private double correction;
  private double looseError;
  private long coastedFrames;

  /** Widens the loop again. The drift is kept, as it belongs to the cards and not to the room. */
  void restart() {
    memoryFrames = Drift.FIRST_MEMORY_FRAMES;
    correction = 0;
  }

  /**
   * Expects the timing to be off after this much silence. That error grew over the whole silence,
   * and taken for the work of a few frames it would swing the drift further at each probe.
   */
  void loosen(long silentFrames) {
    looseError = Drift.ERROR_AFTER_SILENCE;
    coastedFrames = silentFrames;
  }

  void update(RoomFilter filter) {
    Spectrum echo = filter.echo();
    Spectrum innovation = filter.innovation();
    float[] echoPower = filter.echoPower();
    float[] weights = filter.information();
    float score = 0;
    float information = 0;
    for (int k = FIRST_BIN; k < END_BIN; k++) {
      float frequency = k * RADIANS_PER_BIN;
      score += frequency * (innovation.im[k] * echo.re[k] - innovation.re[k] * echo.im[k]);
      information += frequency * frequency * echoPower[k] * weights[k];
    }
    double expected = Math.max(EXPECTED_ERROR / memoryFrames, looseError);
    looseError = looseError > 1e-4 ? looseError * TIGHTENING : 0;
    double early = score / (information / Drift.MAX_GAIN + 1 / (expected * expected));
    correction = clamp(early, MAX_CORRECTION);
    double spanFrames = memoryFrames + (looseError > 0 ? coastedFrames : 0);
    slipPerFrame = clamp(slipPerFrame + correction / spanFrames, Drift.MAX_DRIFT * Frames.SIZE);
    memoryFrames = Math.min(memoryFrames + MEMORY_GROWTH, Drift.LAST_MEMORY_FRAMES);
  }

  /** The samples by which the next frame of the reference should move more than a frame. */
  double slip() {
    return slipPerFrame + correction;
  }

  /** The part of the slip that is the drift of the clocks. */
  double steadySlip() {
    return slipPerFrame;
  }

  private static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
