package org.speechveil.echo;

import java.util.Arrays;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.RealFft;
import org.speechveil.dsp.Spectrum;
import org.speechveil.dsp.Tuning.Filter;

/**
 * A partitioned-block frequency-domain Kalman filter (Enzner and Vary, 2006; Kuech, Mabande and
 * Enzner, 2014) over one {@link EchoPath} for each loudspeaker. Its equations are at the top of
 * {@link org.speechveil.dsp.Tuning}.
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
  private static final float AVERAGE_SMOOTHING = 0.1f;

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
  private final float[] arriving = new float[Bands.COUNT];
  private double playedPower;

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
    Arrays.fill(arriving, 0);
    double gain = Levels.TINY;
    for (EchoPath path : paths) {
      path.addArriving(arriving);
      gain += path.totalGain();
    }
    playedPower = Bands.power(arriving) / gain;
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
    Spectrum.smooth(recentError, errorPower, Filter.ERROR_SMOOTHING);
    Bands.average(errorPower, 1, errorBands);
    Spectrum.smooth(averageErrorBands, errorBands, AVERAGE_SMOOTHING);
  }

  /** Learns from the error last observed. */
  void correct() {
    for (int k = 0; k < Bands.BINS; k++) {
      float weight = 1 / (uncertainty[k] + Filter.NEAR_SHARE * recentError[k]);
      innovation.re[k] *= Filter.STEP * weight;
      innovation.im[k] *= Filter.STEP * weight;
      information[k] = Filter.INDEPENDENT_SHARE * OBSERVED * weight;
    }
    for (EchoPath path : paths) {
      path.correct(innovation, information);
    }
  }

  /** Forgets the room, and shares the part of the error that is echo out among the paths. */
  void startAfresh(double echoShare) {
    for (int channel = 0; channel < paths.length; channel++) {
      paths[channel].forget();
      raiseUncertainty(channel, echoShare / paths.length);
    }
  }

  /** The frames after which nothing is left of earlier input. */
  int memoryFrames() {
    return paths[0].memoryFrames();
  }

  /** Makes a path ready to take a share of the present error for its own. */
  void raiseUncertainty(int channel, double share) {
    paths[channel].raiseUncertainty(averageErrorBands, (float) share);
  }

  /** How hard the loudspeakers were driven by the sound that is now arriving. */
  double drive() {
    double cubed = 0;
    double linear = Levels.TINY;
    for (EchoPath path : paths) {
      cubed += path.distortion().cubedPower();
      linear += path.distortion().linearPower();
    }
    return cubed / linear;
  }

  /** The power that was played, weighted as the room returns it, on a scale of its own. */
  double playedPower() {
    return playedPower;
  }

  /** The echo's power in each band, without the fine detail of this very room. Read only. */
  float[] arriving() {
    return arriving;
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
