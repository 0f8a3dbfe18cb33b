package org.speechveil.echo;

import java.util.Arrays;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.RealFft;
import org.speechveil.dsp.Spectrum;

/**
 * A partitioned-block frequency-domain Kalman filter (Enzner and Vary, 2006; Kuech, Mabande and
 * Enzner, 2014) over one {@link EchoPath} for each loudspeaker.
 *
 * <p>Its step in each bin is the share of the error that its own uncertainty explains. Speech makes
 * the error large and so the step small, which is why it needs no double-talk detector and goes on
 * learning in the gaps between words and harmonics.
 *
 * <p>All powers here are those of a whole transform's worth of emphasised signal.
 */
final class RoomFilter {
  /** The share of a transform that one frame's error observes. */
  static final float OBSERVED = (float) Frames.SIZE / Bands.FFT_SIZE;

  private static final int FRAME_START = Bands.FFT_SIZE - Frames.SIZE;
  private static final float FAST = 0.25f;
  private static final float SLOW = 0.1f;

  /**
   * A partition has fewer taps than a transform has points, which leaves room for a longer step.
   */
  private static final float STEP = 1.55f;

  /** Successive frames of a voice are alike, so each teaches less than a frame of noise would. */
  private static final float NOVELTY = 0.8f;

  /** The share of the error that is taken for room noise and talkers rather than missed echo. */
  private static final float NEAR_SHARE = 0.4f;

  /** Well under the rounding noise of 16-bit samples. */
  private static final float LEAST_POWER = 1e-10f;

  private final RealFft fft = new RealFft(Bands.FFT_SIZE);
  private final EchoPath[] paths;
  private final float[][] echoes;
  private final Spectrum echo = new Spectrum(Bands.BINS);
  private final Spectrum innovation = new Spectrum(Bands.BINS);
  private final float[] block = new float[Bands.FFT_SIZE];
  private final float[] uncertainty = new float[Bands.BINS];
  private final float[] echoPower = new float[Bands.BINS];
  private final float[] errorPower = new float[Bands.BINS];
  private final float[] recentError = new float[Bands.BINS];
  private final float[] information = new float[Bands.BINS];
  private final float[] errorBands = new float[Bands.COUNT];
  private final float[] averageErrorBands = new float[Bands.COUNT];

  RoomFilter(int channels, int tailMillis) {
    int partitions = Frames.ofMillis(tailMillis) * Frames.SIZE / EchoPath.PARTITION_TAPS;
    paths = new EchoPath[channels];
    echoes = new float[channels][Frames.SIZE];
    Arrays.setAll(paths, unused -> new EchoPath(fft, partitions));
  }

  EchoPath path(int channel) {
    return paths[channel];
  }

  void push(float[][] played) {
    for (int channel = 0; channel < paths.length; channel++) {
      paths[channel].push(played[channel]);
    }
  }

  /** Writes the echo of the frames pushed so far. */
  void predict(float[] out) {
    echo.clear();
    Arrays.fill(uncertainty, 0);
    Arrays.fill(out, 0);
    for (int channel = 0; channel < paths.length; channel++) {
      paths[channel].predict(echo, uncertainty);
      fft.inverse(echo.re, echo.im, block);
      for (int i = 0; i < Frames.SIZE; i++) {
        echoes[channel][i] = block[FRAME_START + i] - out[i];
        out[i] = block[FRAME_START + i];
      }
    }
    echo.power(echoPower);
  }

  /** One loudspeaker's share of the latest prediction. */
  float[] echoOf(int channel) {
    return echoes[channel];
  }

  /** Measures what the prediction left. */
  void observe(float[] error) {
    Arrays.fill(block, 0, FRAME_START, 0);
    System.arraycopy(error, 0, block, FRAME_START, Frames.SIZE);
    fft.forward(block, innovation.re, innovation.im);
    innovation.power(errorPower);
    for (int k = 0; k < Bands.BINS; k++) {
      errorPower[k] = errorPower[k] * (1 / OBSERVED) + LEAST_POWER;
    }
    Spectrum.smooth(recentError, errorPower, FAST);
    Bands.average(errorPower, 1, errorBands);
    Spectrum.smooth(averageErrorBands, errorBands, SLOW);
  }

  /** Learns from the error last observed. */
  void correct() {
    for (int k = 0; k < Bands.BINS; k++) {
      float weight = 1 / (uncertainty[k] + NEAR_SHARE * recentError[k]);
      innovation.re[k] *= STEP * weight;
      innovation.im[k] *= STEP * weight;
      information[k] = NOVELTY * OBSERVED * weight;
    }
    for (EchoPath path : paths) {
      path.correct(innovation, information);
    }
  }

  /** Forgets the room, and shares the present error out among the paths. */
  void startAfresh() {
    for (int channel = 0; channel < paths.length; channel++) {
      paths[channel].forget();
      doubt(channel, 1.0 / paths.length);
    }
  }

  /** The frames after which nothing is left of earlier input. */
  int memoryFrames() {
    return paths[0].memoryFrames();
  }

  /** Makes a path ready to take a share of the present error for its own. */
  void doubt(int channel, double share) {
    paths[channel].doubt(averageErrorBands, (float) share);
  }

  /** How hard the loudspeakers were driven by the sound that is now arriving. */
  double drive() {
    double cubed = 0;
    double linear = Levels.TINY;
    for (EchoPath path : paths) {
      cubed += path.overdrive().cubedPower();
      linear += path.overdrive().linearPower();
    }
    return cubed / linear;
  }

  /** The predicted echo (Y). */
  Spectrum echo() {
    return echo;
  }

  /** After {@link #correct}, the error's spectrum over its expected power. */
  Spectrum innovation() {
    return innovation;
  }

  /** After {@link #correct}, what a unit of input power teaches in each bin. */
  float[] information() {
    return information;
  }

  float[] echoPower() {
    return echoPower;
  }

  /** The power of the echo that the filter expects to have missed. */
  float[] uncertainty() {
    return uncertainty;
  }

  float[] errorBands() {
    return errorBands;
  }
}
