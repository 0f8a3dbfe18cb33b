package org.speechveil.echo;

import java.util.Arrays;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.QuickMath;
import org.speechveil.dsp.RealFft;
import org.speechveil.dsp.Spectrum;
import org.speechveil.dsp.Tuning.Filter;

/**
 * The way from one loudspeaker to the microphone: an impulse response cut into 20 ms partitions,
 * each a spectrum (W in the literature) with the variance of its error in each bin (P).
 */
final class EchoPath {
  /** The taps of a partition. With a frame they fit into one transform without wrapping round. */
  static final int PARTITION_TAPS = 2 * Frames.SIZE;

  private final RealFft fft;
  private final Spectrum[] weights;
  private final float[][] variances;
  private final float[] prior;

  /** The spectra of the last frames played (X), newest first; every second one is in use. */
  private final Spectrum[] inputs;

  private final float[][] inputPowers;

  /** The inputs' powers, and each partition's power gain, in the {@link Bands}. */
  private final float[][] inputBands;

  private final float[][] gainBands;
  private final Emphasis emphasis = new Emphasis();
  private final DistortionForecast distortion;
  private final float[] window = new float[Bands.FFT_SIZE];
  private final float[] taps = new float[PARTITION_TAPS];
  private final float[] bins = new float[Bands.BINS];
  private final float[] bands = new float[Bands.COUNT];
  private int newest;
  private int turn;
  private double totalGain;

  EchoPath(RealFft fft, int partitions) {
    this.fft = fft;
    weights = new Spectrum[partitions];
    Arrays.setAll(weights, unused -> new Spectrum(Bands.BINS));
    inputs = new Spectrum[2 * partitions];
    Arrays.setAll(inputs, unused -> new Spectrum(Bands.BINS));
    variances = new float[partitions][Bands.BINS];
    inputPowers = new float[inputs.length][Bands.BINS];
    inputBands = new float[inputs.length][Bands.COUNT];
    gainBands = new float[partitions][Bands.COUNT];
    distortion = new DistortionForecast(partitions);
    prior = new float[partitions];
    for (int p = 0; p < partitions; p++) {
      // The direct sound arrives in the first or second partition.
      prior[p] = (float) Levels.powerRatio(-Filter.PRIOR_DECAY_DB * Math.max(0, p - 1));
    }
  }

  int memoryFrames() {
    return inputs.length + Bands.FFT_SIZE / Frames.SIZE;
  }

  /** Takes the next frame of the reference, and spoils it. */
  void push(float[] played) {
    distortion.push(played);
    emphasis.apply(played, played);
    Frames.slide(window, played);
    newest = (newest + inputs.length - 1) % inputs.length;
    fft.forward(window, inputs[newest].re, inputs[newest].im);
    inputs[newest].power(inputPowers[newest]);
    Bands.average(inputPowers[newest], 1, inputBands[newest]);
  }

  /** Adds the echo's power in each band, as any room with this one's decay would return it. */
  void addArriving(float[] out) {
    for (int p = 0; p < weights.length; p++) {
      Spectrum.addProduct(out, gainBands[p], inputBands[slot(p)]);
    }
  }

  /** The power gain for white noise. */
  double totalGain() {
    return totalGain;
  }

  /** Adds this path's echo, and the power by which that is expected to be wrong. */
  void predict(Spectrum echo, float[] uncertainty) {
    for (int p = 0; p < weights.length; p++) {
      echo.addProduct(weights[p], inputs[slot(p)]);
      Spectrum.addProduct(uncertainty, variances[p], inputPowers[slot(p)]);
    }
  }

  /**
   * The Kalman update.
   *
   * @param innovation the error's spectrum over its expected power
   * @param information what a unit of input power takes off a unit of variance
   */
  void correct(Spectrum innovation, float[] information) {
    for (int p = 0; p < weights.length; p++) {
      weights[p].addWeightedCorrelation(variances[p], innovation, inputs[slot(p)]);
      shrink(variances[p], inputPowers[slot(p)], information);
    }
    if (turn % Filter.FRAMES_PER_CONSTRAINT == 0) {
      constrain(turn / Filter.FRAMES_PER_CONSTRAINT);
    }
    turn = (turn + 1) % (Filter.FRAMES_PER_CONSTRAINT * weights.length);
  }

  DistortionForecast distortion() {
    return distortion;
  }

  void forget() {
    for (int p = 0; p < weights.length; p++) {
      weights[p].clear();
      Arrays.fill(variances[p], 0);
      Arrays.fill(gainBands[p], 0);
    }
  }

  /** Raises the variances until they can explain a share of the given power in each band. */
  void raiseUncertainty(float[] errorBands, float share) {
    Arrays.fill(bins, Levels.TINY);
    for (int p = 0; p < weights.length; p++) {
      float[] power = inputPowers[slot(p)];
      for (int k = 0; k < Bands.BINS; k++) {
        bins[k] += prior[p] * power[k];
      }
    }
    Bands.average(bins, 1, bands);
    for (int k = 0; k < Bands.BINS; k++) {
      float variance = share * errorBands[Bands.of(k)] / (bands[Bands.of(k)] + 1e-9f);
      for (int p = 0; p < weights.length; p++) {
        variances[p][k] = Math.max(variances[p][k], variance * prior[p]);
      }
    }
  }

  /** How far the early response stands above its own uncertainty; about 1 where there is none. */
  double significance() {
    double sum = 0;
    for (int p = 0; p < 3; p++) {
      weights[p].power(bins);
      for (int k = 0; k < Bands.BINS; k++) {
        sum += QuickMath.log(1 + bins[k] / (variances[p][k] + Levels.TINY));
      }
    }
    return Math.expm1(sum / (3 * Bands.BINS));
  }

  /** Writes the whole response's power gain in each of the {@link Bands}. */
  void bandGains(float[] gains) {
    Arrays.fill(bins, 0);
    for (Spectrum weight : weights) {
      Spectrum.addProduct(bins, weight.re, weight.re);
      Spectrum.addProduct(bins, weight.im, weight.im);
    }
    Bands.average(bins, 1, gains);
  }

  /** Writes as much of the impulse response as fits, and zeros after it. */
  void response(float[] out) {
    Arrays.fill(out, 0);
    for (int p = 0; p < Math.min(weights.length, out.length / PARTITION_TAPS); p++) {
      fft.inverse(weights[p].re, weights[p].im, taps);
      System.arraycopy(taps, 0, out, p * PARTITION_TAPS, PARTITION_TAPS);
    }
  }

  private int slot(int partition) {
    return (newest + 2 * partition) % inputs.length;
  }

  /**
   * Cuts off the taps that would wrap round, and lets the variance grow for the time since the last
   * visit. Partitions take turns, as in Soo and Pang (1990), since this costs two transforms.
   */
  private void constrain(int partition) {
    Spectrum weight = weights[partition];
    fft.inverse(weight.re, weight.im, taps);
    fft.forward(taps, weight.re, weight.im);
    weight.power(bins);
    Bands.average(bins, 1, gainBands[partition]);
    totalGain = 0;
    for (float[] gains : gainBands) {
      totalGain += Bands.power(gains);
    }
    distortion.setResponse(partition, taps);
    float wander = Filter.WANDER * Filter.FRAMES_PER_CONSTRAINT * weights.length;
    float[] variance = variances[partition];
    for (int k = 0; k < Bands.BINS; k++) {
      float energy = gainBands[partition][Bands.of(k)];
      variance[k] += variance[k] < Filter.MOST_WANDER * energy ? wander * energy : Levels.TINY;
    }
  }

  private static void shrink(float[] variance, float[] inputPower, float[] information) {
    for (int k = 0; k < variance.length; k++) {
      variance[k] *= 1 - variance[k] * inputPower[k] * information[k];
    }
  }
}
