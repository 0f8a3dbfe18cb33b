package org.speechveil.audit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.RealFft;
import org.speechveil.dsp.Spectrum;
import org.speechveil.dsp.Windows;

/**
 * An eavesdropper's filter: it predicts the masker at one microphone from another, and subtracts
 * it. That steers a null at one loudspeaker, echoes and all, but not at two independent ones.
 *
 * <p>It is a Wiener filter, learned from the first and last thirds of a recording and scored on the
 * middle one, since on its own lesson a long filter would seem to cancel anything.
 */
final class NullFilter {
  /** From 64 ms to 2 s. A long filter spans the reverberation, and a short one learns sooner. */
  private static final int[] LENGTHS = {1024, 4096, 16_384, 32_768};

  /** No more is believed: past this, two channels differ only by the rounding of their samples. */
  private static final double MAX_REMOVED_DB = 50;

  private final float[] taps;
  private final BandLevels before;
  private final BandLevels after;

  private NullFilter(int length, float[] masker, float[] other) {
    int third = masker.length / 3;
    taps = wiener(length, masker, other, List.of(0, 2 * third), third);
    before = BandLevels.measure(Arrays.copyOfRange(masker, third, 2 * third));
    after =
        BandLevels.measure(Arrays.copyOfRange(apply(masker, other), third, 2 * third))
            .atLeast(before.plus(-MAX_REMOVED_DB));
  }

  /** The best filter for the masker as two microphones recorded it together. */
  static NullFilter learn(float[] masker, float[] other) {
    return IntStream.of(LENGTHS)
        .filter(length -> 2 * length <= masker.length / 3)
        .mapToObj(length -> new NullFilter(length, masker, other))
        .max(Comparator.comparingDouble(NullFilter::removedDb))
        .orElseThrow();
  }

  /** The fall in the masker's A-weighted level. */
  double removedDb() {
    return Math.max(0, before.totalA() - after.totalA());
  }

  /** The fall in each band. */
  BandLevels removedByBand() {
    return before.minus(after);
  }

  /** The first microphone's sound, less what the other's predicts of it. */
  float[] apply(float[] sound, float[] other) {
    int delay = taps.length / 2;
    float[] predicted = Convolver.convolve(Arrays.copyOf(other, other.length + delay), taps);
    float[] left = new float[sound.length];
    for (int i = 0; i < left.length; i++) {
      left[i] = sound[i] - predicted[i + delay];
    }
    return left;
  }

  /** The cross spectrum over the other's own, by Welch's method, as taps centred in time. */
  private static float[] wiener(
      int length, float[] masker, float[] other, List<Integer> starts, int lessonLength) {
    RealFft fft = new RealFft(length);
    float[] window = Windows.hann(length);
    Spectrum cross = new Spectrum(fft.bins());
    float[] power = new float[fft.bins()];
    for (int start : starts) {
      for (int at = start; at + length <= start + lessonLength; at += length / 4) {
        Spectrum wanted = spectrum(fft, window, masker, at);
        Spectrum given = spectrum(fft, window, other, at);
        for (int bin = 0; bin < power.length; bin++) {
          cross.re[bin] += wanted.re[bin] * given.re[bin] + wanted.im[bin] * given.im[bin];
          cross.im[bin] += wanted.im[bin] * given.re[bin] - wanted.re[bin] * given.im[bin];
          power[bin] += given.re[bin] * given.re[bin] + given.im[bin] * given.im[bin];
        }
      }
    }
    for (int bin = 0; bin < power.length; bin++) {
      // The alternating sign moves the response to the middle of the taps.
      float scale = (bin % 2 == 0 ? 1 : -1) / (power[bin] + Levels.TINY);
      cross.re[bin] *= scale;
      cross.im[bin] *= scale;
    }
    float[] taps = new float[length];
    fft.inverse(cross.re, cross.im, taps);
    return taps;
  }

  private static Spectrum spectrum(RealFft fft, float[] window, float[] sound, int at) {
    float[] block = new float[window.length];
    for (int i = 0; i < block.length; i++) {
      block[i] = sound[at + i] * window[i];
    }
    Spectrum spectrum = new Spectrum(fft.bins());
    fft.forward(block, spectrum.re, spectrum.im);
    return spectrum;
  }
}
