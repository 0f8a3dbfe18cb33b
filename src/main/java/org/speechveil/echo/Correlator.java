package org.speechveil.echo;

import java.util.Arrays;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.RealFft;
import org.speechveil.dsp.Spectrum;
import org.speechveil.dsp.Tuning.Filter;

/**
 * Looks for the masker in the last half second of the canceller's output, at every delay at once,
 * by cross-correlation with the phase transform (Knapp and Carter, 1976).
 *
 * <p>Talkers do not correlate with the masker and a changed room does, so this tells apart the two
 * things that the filter cannot. Both signals are levelled frame by frame, or the gate, which makes
 * them loud together, would pass for a correlation.
 *
 * <p>A lag is counted back from the newest sample played to the one heard last.
 */
final class Correlator {
  /** The frames that one look covers. */
  static final int WINDOW_FRAMES = 50;

  private static final int SIZE = 16_384;
  private static final int WINDOW = WINDOW_FRAMES * Frames.SIZE;

  /** Lags run up to this: 524 ms. */
  static final int LAGS = SIZE - WINDOW;

  /** The part of a response that holds most of its energy: 96 ms. */
  private static final int EARLY = 1536;

  /** The first arrival is the earliest lag with this share of the strongest one's energy. */
  private static final float FIRST_ARRIVAL_SHARE = 0.15f;

  /** Digital silence leaves only the window's edge, which fits any pulse of the masker. */
  private static final double SILENCE = 1e-11;

  private static final int FIRST_ARRIVAL_REACH = 30 * Frames.RATE / 1000;
  private static final int FIRST_BIN = 150 * SIZE / Frames.RATE;
  private static final int END_BIN = 7000 * SIZE / Frames.RATE;
  private static final float SHARE_PER_SQUARE = SIZE / 2f / (END_BIN - FIRST_BIN);

  private final PlayedHistory played;
  private final RealFft fft = new RealFft(SIZE);
  private final float[][] heard = new float[WINDOW_FRAMES][Frames.SIZE];
  private final Emphasis emphasis = new Emphasis();
  private final float[] block = new float[SIZE];
  private final Spectrum heardSpectrum = new Spectrum(fft.bins());
  private final Spectrum scratch = new Spectrum(fft.bins());
  private final Spectrum matched = new Spectrum(fft.bins());
  private final Spectrum[] phases;

  /** For each loudspeaker, the share of what was heard that lies at each lag. */
  private final float[][] energies;

  private final double[] peakSigmas;
  private boolean silent;
  private int oldest;
  private int probedLag;

  Correlator(PlayedHistory played) {
    this.played = played;
    energies = new float[played.channels()][LAGS];
    peakSigmas = new double[played.channels()];
    phases = new Spectrum[played.channels()];
    Arrays.setAll(phases, unused -> new Spectrum(fft.bins()));
  }

  void push(float[] frame) {
    System.arraycopy(frame, 0, heard[oldest], 0, Frames.SIZE);
    oldest = (oldest + 1) % WINDOW_FRAMES;
  }

  /** Correlates the window with what was played up to the given sample. */
  void look(long playedEnd) {
    Arrays.fill(block, 0, LAGS, 0);
    for (int i = 0; i < WINDOW_FRAMES; i++) {
      float[] frame = heard[(oldest + i) % WINDOW_FRAMES];
      System.arraycopy(frame, 0, block, LAGS + i * Frames.SIZE, Frames.SIZE);
    }
    silent = Levels.power(heard[oldest]) < SILENCE || Levels.power(heard[newest()]) < SILENCE;
    level(LAGS);
    fft.forward(block, heardSpectrum.re, heardSpectrum.im);
    for (int channel = 0; channel < phases.length; channel++) {
      played.read(channel, playedEnd - SIZE, block);
      correlate(phases[channel]);
      float[] energy = energies[channel];
      for (int lag = 0; lag < LAGS; lag++) {
        energy[lag] = SHARE_PER_SQUARE * block[lag] * block[lag];
      }
      peakSigmas[channel] = Math.sqrt(energy[strongest(energy, LAGS)] * SIZE);
    }
  }

  /** How far a loudspeaker's strongest lag stood out in the last look, in standard deviations. */
  double peakSigmas(int channel) {
    return peakSigmas[channel];
  }

  /**
   * Correlates the last look's window with a loudspeaker played at another speed or time.
   *
   * @return as {@link #peakSigmas}, or 0 if chance explains it
   */
  double probe(int channel, long playedEnd, double speed) {
    if (silent) {
      return 0;
    }
    played.readAtSpeed(channel, playedEnd, speed, block);
    correlate(matched);
    for (int lag = 0; lag < LAGS; lag++) {
      block[lag] *= block[lag];
    }
    probedLag = strongest(block, LAGS);
    double sigmas = Math.sqrt(SHARE_PER_SQUARE * block[probedLag] * SIZE);
    return sigmas > Filter.SIGNIFICANT_SIGMAS ? sigmas : 0;
  }

  /** The strongest lag of the last {@link #probe}. */
  int probedLag() {
    return probedLag;
  }

  /** The lag of the first sound from any loudspeaker, or −1 if none is heard. */
  int firstArrival() {
    int first = -1;
    for (int channel = 0; channel < energies.length; channel++) {
      float[] energy = energies[channel];
      int peak = strongest(energy, LAGS);
      boolean sharp = peakSigmas[channel] > Filter.SIGNIFICANT_SIGMAS;
      if (sharp || share(channel, peak - Frames.SIZE) > 0) {
        float least = Math.max(FIRST_ARRIVAL_SHARE * energy[peak], 20f / SIZE);
        int arrival = peak;
        for (int lag = peak; lag >= Math.max(0, peak - FIRST_ARRIVAL_REACH); lag--) {
          arrival = energy[lag] > least ? lag : arrival;
        }
        first = first < 0 ? arrival : Math.min(first, arrival);
      }
    }
    return first;
  }

  /** The share of what was heard that is a loudspeaker's early echo, or 0 if chance explains it. */
  double share(int channel, long fromLag) {
    int from = (int) Math.max(0, Math.min(fromLag, LAGS - EARLY));
    double sum = 0;
    for (int lag = from; lag < from + EARLY; lag++) {
      sum += energies[channel][lag];
    }
    double chance = (double) EARLY / SIZE;
    return sum > chance * (1 + Filter.SIGNIFICANT_SIGMAS * Math.sqrt(2.5 / EARLY))
        ? sum - chance
        : 0;
  }

  /** A generous estimate of the share of what was heard that is echo, from its first arrival. */
  double echoShare(int arrival) {
    double sum = Filter.LEAST_ECHO_SHARE;
    for (int channel = 0; channel < energies.length; channel++) {
      sum += Filter.UNCERTAINTY_PER_SHARE * share(channel, arrival - Frames.SIZE);
    }
    return Math.min(1, sum);
  }

  /**
   * The lag at which the filter's responses fit what was heard, to a fraction of a sample, or NaN
   * if the room is no longer the one that it knows.
   */
  double fit(RoomFilter filter, int arrival) {
    matched.clear();
    double heardShare = 0;
    for (int channel = 0; channel < phases.length; channel++) {
      double share = share(channel, arrival - Frames.SIZE);
      if (share > 0) {
        filter.path(channel).response(block);
        fft.forward(block, scratch.re, scratch.im);
        addPhaseDifference(matched, phases[channel], scratch);
        heardShare += Math.sqrt(share);
      }
    }
    fft.inverse(matched.re, matched.im, block);
    int peak = Math.max(1, strongest(block, LAGS));
    double agreement = block[peak] * (SIZE / 2.0) / (END_BIN - FIRST_BIN);
    if (agreement <= 0.7 * heardShare) {
      return Double.NaN;
    }
    double curvature = 2 * block[peak] - block[peak - 1] - block[peak + 1];
    return peak + (block[peak + 1] - block[peak - 1]) / (2 * curvature);
  }

  /** Replaces the played samples in the block by their correlation with what was heard. */
  private void correlate(Spectrum phase) {
    emphasis.apply(block, block);
    level(0);
    fft.forward(block, scratch.re, scratch.im);
    phase.clear();
    addPhaseDifference(phase, heardSpectrum, scratch);
    fft.inverse(phase.re, phase.im, block);
  }

  private int newest() {
    return (oldest + WINDOW_FRAMES - 1) % WINDOW_FRAMES;
  }

  private void level(int from) {
    for (int start = from; start < SIZE; start += Frames.SIZE) {
      int end = Math.min(start + Frames.SIZE, SIZE);
      float gain = (float) (1 / Math.sqrt(Levels.power(block, start, end) + 1e-12));
      for (int i = start; i < end; i++) {
        block[i] *= gain;
      }
    }
  }

  /** Adds a·conj(b), scaled to a magnitude of one. */
  private static void addPhaseDifference(Spectrum out, Spectrum a, Spectrum b) {
    for (int k = FIRST_BIN; k < END_BIN; k++) {
      float re = a.re[k] * b.re[k] + a.im[k] * b.im[k];
      float im = a.im[k] * b.re[k] - a.re[k] * b.im[k];
      float scale = 1 / (float) Math.sqrt(re * re + im * im + Levels.TINY);
      out.re[k] += re * scale;
      out.im[k] += im * scale;
    }
  }

  private static int strongest(float[] values, int count) {
    int best = 0;
    for (int i = 1; i < count; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
