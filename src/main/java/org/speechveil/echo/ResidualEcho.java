package org.speechveil.echo;

import java.util.Arrays;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.EchoEstimate;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.Spectrum;
import org.speechveil.dsp.Tuning.Residual;

/**
 * Estimates the echo that cancelling leaves in each band. It has two parts. The filter knows its
 * own uncertainty. What no linear filter can remove, distortion and reverberation past the tail, is
 * a share of the echo that is learned as a low quantile of the error, which speech does not move.
 */
final class ResidualEcho {
  private static final float LEAST_LEAK = (float) Levels.powerRatio(-60);

  private static final float QUANTILE_TO_MEAN = 2.5f;

  /** Slow enough to ride out a closing gate, when for a moment only the uncertain tail sounds. */
  private static final float SURPLUS_SMOOTHING = 0.05f;

  /** The share of the leak that is taken not to follow the masker's peaks. */
  private static final double STEADY_SHARE = 0.3;

  private static final double MOST_BURST = 10;
  private static final double DRIVE_SMOOTHING = 0.005;

  /** What leaks does not dip when the echo in its band does, so the echo's level is let linger. */
  private static final float LINGERING = 0.1f;

  private static final float SMOOTHING = 0.4f;
  private static final float[] UNTILT = new float[Bands.COUNT];

  /** What a timing error of a sample and a half leaves of each band. */
  private static final float[] MISTIMED_LEAK = new float[Bands.COUNT];

  static {
    for (int band = 0; band < Bands.COUNT; band++) {
      double radians = 1.5 * 2 * Math.PI * Bands.edge(band + 1) / Bands.FFT_SIZE;
      MISTIMED_LEAK[band] = (float) Math.min(2, radians * radians);
    }
    float[] gains = new float[Bands.BINS];
    for (int k = 0; k < Bands.BINS; k++) {
      gains[k] = 1 / Emphasis.powerGain(k);
    }
    Bands.average(gains, 1f / Bands.FFT_SIZE, UNTILT);
  }

  private final float[] leak = new float[Bands.COUNT];
  private final float[] echo = new float[Bands.COUNT];
  private final float[] lingering = new float[Bands.COUNT];
  private final float[] missed = new float[Bands.COUNT];
  private final float[] error = new float[Bands.COUNT];
  private double usualDrive;
  private float surplus;
  private float restlessness;

  ResidualEcho() {
    Arrays.fill(leak, Residual.FIRST_LEAK);
  }

  /**
   * Writes the estimate, on the scale of {@link Bands}.
   *
   * @param loud whether the masker is at its full level; under it the error is only room noise
   * @param clipped whether the microphone has just clipped, which distorts the echo at once
   * @param mistimed whether the prediction may be a sample early or late
   */
  void update(
      RoomFilter filter, boolean loud, boolean clipped, boolean mistimed, EchoEstimate out) {
    Bands.average(filter.echoPower(), 1, echo);
    Bands.average(filter.uncertainty(), 1, missed);
    Spectrum.smooth(lingering, echo, LINGERING);
    Spectrum.smooth(error, filter.errorBands(), SMOOTHING);
    System.arraycopy(filter.uncertainty(), 0, out.harmonics, 0, EchoEstimate.HARMONIC_BINS);
    out.restlessness = restlessness;
    float burst = burst(filter.drive(), loud);
    float spread = Residual.SPREAD * sum(echo) / Bands.COUNT;
    for (int band = 0; band < Bands.COUNT; band++) {
      float source = (Math.max(echo[band], lingering[band]) + spread) * burst;
      if (loud) {
        float step = error[band] > leak[band] * source ? Residual.LEAK_UP : Residual.LEAK_DOWN;
        leak[band] = Math.max(LEAST_LEAK, Math.min(Residual.MOST_LEAK, leak[band] * step));
      }
      float clipping = clipped ? Residual.CLIPPING_LEAK * (echo[band] + spread) : 0;
      float leaked = Math.max(QUANTILE_TO_MEAN * leak[band] * source, clipping);
      if (mistimed) {
        leaked = Math.max(leaked, MISTIMED_LEAK[band] * filter.arriving()[band]);
      }
      out.residual[band] = UNTILT[band] * Math.max(missed[band], leaked);
      out.arriving[band] = UNTILT[band] * filter.arriving()[band];
    }
    float tolerable =
        Math.max(Residual.TOLERABLE_OF_ECHO * sum(echo), Residual.TOLERABLE_OF_ERROR * sum(error));
    surplus += SURPLUS_SMOOTHING * (sum(missed) - tolerable - surplus);
  }

  /** Takes the share of the masker that a look has found in the error of a settled filter. */
  void found(double share) {
    float rate = share > restlessness ? Residual.RESTLESS_RISE : Residual.RESTLESS_FALL;
    restlessness = (float) Math.max(Levels.TINY, restlessness + rate * (share - restlessness));
  }

  /** The mean square of the emphasised echo that the filter expects to have missed. */
  double missedPower() {
    return Bands.power(missed) / Bands.FFT_SIZE;
  }

  /** Whether the filter still misses so much of the echo that it would hide a soft talker. */
  boolean hidesTalkers() {
    return surplus > 0;
  }

  /** Distortion comes in bursts, with the masker's peaks. This is the present one over the mean. */
  private float burst(double drive, boolean loud) {
    if (loud) {
      usualDrive = usualDrive == 0 ? drive : usualDrive + DRIVE_SMOOTHING * (drive - usualDrive);
    }
    double relative = usualDrive == 0 ? 1 : Math.min(drive / usualDrive, MOST_BURST);
    return (float) (STEADY_SHARE + (1 - STEADY_SHARE) * relative);
  }

  private static float sum(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }
}
