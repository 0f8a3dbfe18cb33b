package org.speechveil.audit;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.RealFft;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.dsp.Windows;

/** A level in decibels for each of the {@link ThirdOctaves}. Immutable. */
@Internal
public final class BandLevels {
  private static final int FFT_SIZE = 2048;
  private static final double BIN_HZ = (double) Frames.RATE / FFT_SIZE;
  private static final float[] WINDOW = Windows.hann(FFT_SIZE);

  /** Rate conversion dulls what lies above, so the last band is estimated from what lies below. */
  private static final double TOP_HZ = 7400;

  private static final BandLevels A_WEIGHTING = of(band -> aWeighting(ThirdOctaves.hertz(band)));

  /** A sound that adds less than this to the background cannot be told from it. */
  static final double HEARD_DB = 3;

  /** The level of a band in which nothing was heard. */
  public static final double NOTHING_DB = -200;

  private final double[] db;

  private BandLevels(double[] db) {
    this.db = db;
  }

  public static BandLevels of(IntToDoubleFunction levelOfBand) {
    return new BandLevels(
        IntStream.range(0, ThirdOctaves.COUNT).mapToDouble(levelOfBand).toArray());
  }

  /** The long-term levels of a sound of 128 ms or more, in dBFS, by Welch's method. */
  public static BandLevels measure(float[] samples) {
    RealFft fft = new RealFft(FFT_SIZE);
    float[] block = new float[FFT_SIZE];
    float[] power = new float[fft.bins()];
    double[] sum = new double[fft.bins()];
    int blocks = 0;
    for (int at = 0; at + FFT_SIZE <= samples.length; at += FFT_SIZE / 4, blocks++) {
      for (int i = 0; i < FFT_SIZE; i++) {
        block[i] = samples[at + i] * WINDOW[i];
      }
      fft.power(block, power);
      Arrays.setAll(sum, bin -> sum[bin] + power[bin]);
    }
    double toDensity = 2 / (Levels.power(WINDOW) * FFT_SIZE * Frames.RATE * blocks);
    return of(band -> Levels.db(meanOver(band, sum) * toDensity) + widthDb(band));
  }

  /** What turns a band's level in one hertz into its whole level. */
  static double widthDb(int band) {
    return Levels.db(ThirdOctaves.hertz(band + 0.5) - ThirdOctaves.hertz(band - 0.5));
  }

  public double get(int band) {
    return db[band];
  }

  public double[] toArray() {
    return db.clone();
  }

  public BandLevels plus(double gainDb) {
    return of(band -> db[band] + gainDb);
  }

  public BandLevels plus(BandLevels gains) {
    return of(band -> db[band] + gains.db[band]);
  }

  public BandLevels minus(BandLevels other) {
    return of(band -> db[band] - other.db[band]);
  }

  /** This sound and an independent one together. */
  public BandLevels mixedWith(BandLevels other) {
    return of(band -> Levels.db(Levels.powerRatio(db[band]) + Levels.powerRatio(other.db[band])));
  }

  /** This sound with the background taken out; {@link #NOTHING_DB} where it is not heard. */
  public BandLevels without(BandLevels background) {
    return without(background, HEARD_DB);
  }

  /** The same, for a sound that counts as heard from {@code leastDb} over the background. */
  BandLevels without(BandLevels background, double leastDb) {
    return of(
        band ->
            db[band] - background.db[band] < leastDb
                ? NOTHING_DB
                : Levels.db(Levels.powerRatio(db[band]) - Levels.powerRatio(background.db[band])));
  }

  /** The higher of two levels in each band. */
  BandLevels atLeast(BandLevels floor) {
    return of(band -> Math.max(db[band], floor.db[band]));
  }

  /** The mean of the decibels from one band to another, both included. */
  double mean(int first, int last) {
    return Arrays.stream(db, first, last + 1).average().orElseThrow();
  }

  /**
   * The level of an octave, counted from 0 at 125 Hz. The 10 kHz third of the last octave is beyond
   * the engine's rate, and is taken to equal the one below it.
   */
  double octave(int octave) {
    return Levels.db(
        IntStream.range(3 * octave, 3 * octave + 3)
            .mapToDouble(band -> Levels.powerRatio(db[Math.min(band, db.length - 1)]))
            .sum());
  }

  /** Gaussian noise with these levels. */
  public float[] noise(int length, CryptoRandom random) {
    return Sounds.noise(this, length, random);
  }

  /** The level of all the bands together. */
  public double total() {
    return Levels.db(Arrays.stream(db).map(Levels::powerRatio).sum());
  }

  /** The same, in dB(A). */
  public double totalA() {
    return plus(A_WEIGHTING).total();
  }

  /** Takes the levels as gains and filters a sound by them, with no delay. */
  public float[] filter(float[] samples) {
    RealFft fft = new RealFft(FFT_SIZE);
    float[] re = new float[fft.bins()];
    for (int bin = 0; bin < re.length; bin++) {
      // The alternating sign moves the response to the middle of its window.
      double gain = Levels.gain(ThirdOctaves.interpolate(db, bin * BIN_HZ));
      re[bin] = (float) (bin % 2 == 0 ? gain : -gain);
    }
    float[] response = new float[FFT_SIZE];
    fft.inverse(re, new float[re.length], response);
    for (int i = 0; i < FFT_SIZE; i++) {
      response[i] *= WINDOW[i];
    }
    float[] late = Convolver.convolve(Arrays.copyOf(samples, samples.length + FFT_SIZE), response);
    return Arrays.copyOfRange(late, FFT_SIZE / 2, FFT_SIZE / 2 + samples.length);
  }

  /** Filters a sound so that it has these levels. The second pass takes up the bands' overlap. */
  public float[] imposeOn(float[] samples) {
    float[] near = minus(measure(samples)).filter(samples);
    return minus(measure(near)).filter(near);
  }

  /** A sound through the A weighting. */
  static float[] aWeighted(float[] samples) {
    return A_WEIGHTING.filter(samples);
  }

  /** The mean of the bins in a band, those at its edges counting in part. */
  private static double meanOver(int band, double[] bins) {
    double from = ThirdOctaves.hertz(band - 0.5) / BIN_HZ + 0.5;
    double to = Math.min(TOP_HZ, ThirdOctaves.hertz(band + 0.5)) / BIN_HZ + 0.5;
    double sum = 0;
    for (int bin = (int) from; bin < to; bin++) {
      sum += bins[bin] * (Math.min(to, bin + 1) - Math.max(from, bin));
    }
    return sum / (to - from);
  }

  /** IEC 61672-1. */
  private static double aWeighting(double hertz) {
    double f2 = hertz * hertz;
    double top = 12_194.0 * 12_194;
    double middle = Math.sqrt((f2 + 107.7 * 107.7) * (f2 + 737.9 * 737.9));
    return 2 + 20 * Math.log10(top * f2 * f2 / ((f2 + 20.6 * 20.6) * middle * (f2 + top)));
  }
}
