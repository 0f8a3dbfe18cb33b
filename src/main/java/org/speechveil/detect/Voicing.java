package org.speechveil.detect;

import java.util.Arrays;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.QuickMath;
import org.speechveil.dsp.RealFft;
import org.speechveil.dsp.Tuning.Detectors;
import org.speechveil.dsp.Windows;

/**
 * Listens for a voice: a row of harmonics above the floor, whose pitch holds or glides.
 *
 * <p>Each frame is scored at every pitch by the cepstrum (Noll, 1967) of the last 50 ms, in units
 * of chance. One ringing resonance, as of a knock, scores little, since only several evenly spaced
 * peaks add up. Peaks that keep coming back, as of a fan or a clock, are learned and taken out. The
 * scores are then summed along each smooth pitch track, as in Page's (1954) cumulative-sum test, so
 * that a clear voice passes at once, and a faint or reverberant one after a few more frames.
 */
final class Voicing {
  /** The frames that one score covers. */
  static final int FRAMES = 5;

  private static final int LENGTH = FRAMES * Frames.SIZE;
  private static final int FFT_SIZE = 2 * Bands.FFT_SIZE;
  private static final float[] WINDOW = Windows.hann(LENGTH);
  private static final float WINDOW_ENERGY = 0.375f * LENGTH;

  /** Harmonics are sought from 90 Hz to 2 kHz, so the cepstrum needs only half of the rate. */
  private static final int FIRST_BIN = 6;

  private static final int END_BIN = 128;
  private static final int CEPSTRUM_SIZE = FFT_SIZE / 2;
  private static final int SHORTEST_PERIOD = Frames.RATE / 2 / 400;
  private static final int LONGEST_PERIOD = Frames.RATE / 2 / 70;

  /** Half the span over which the envelope is averaged: about the widest spacing of harmonics. */
  private static final int ENVELOPE_BINS = 12;

  /** Keeps a spectrum that barely leaves the floor from scoring by the shape of its noise. */
  private static final float LEAST_RIPPLE = 2;

  /** A steady peak is taken out within a second or two of sound. */
  private static final float HABITUATION = 0.01f;

  /** A track's sum is capped, so that it ends soon after the voice does. */
  private static final float MOST_EVIDENCE = 30;

  private static final float FADING = 0.9f;

  private final RealFft fft = new RealFft(FFT_SIZE);
  private final RealFft cepstrumFft = new RealFft(CEPSTRUM_SIZE);
  private final float[] recent = new float[LENGTH];
  private final float[] block = new float[LENGTH];
  private final float[] power = new float[fft.bins()];
  private final float[] cumulative = new float[END_BIN + 1];
  private final float[] ripple = new float[cepstrumFft.bins()];
  private final float[] usualRipple = new float[END_BIN];
  private final float[] zeros = new float[cepstrumFft.bins()];
  private final float[] cepstrum = new float[LONGEST_PERIOD + 1];
  private final float[] tracks = new float[LONGEST_PERIOD + 4];
  private final float[] previousTracks = new float[tracks.length];
  private float score;
  private float evidence;

  /**
   * Takes a frame.
   *
   * @param weight how far the score counts, up to 1; at 0 no work is done
   */
  void accept(float[] frame, NoiseFloor floor, double weight) {
    Frames.slide(recent, frame);
    score = 0;
    evidence = 0;
    if (weight == 0) {
      Arrays.fill(tracks, 0);
      return;
    }
    float energy = measureRipple(floor.bands());
    cepstrumFft.inverse(ripple, zeros, cepstrum);
    float chance = (float) Math.sqrt(energy / 2 + LEAST_RIPPLE);
    extendTracks(CEPSTRUM_SIZE / 2 / chance, (float) weight);
  }

  /** The evidence for a voice, from 0 up. */
  float evidence() {
    return evidence;
  }

  /** The latest frame's own score, at its best pitch. */
  float score() {
    return score;
  }

  /** Leaves the fine structure of the log spectrum in {@link #ripple}, and returns its energy. */
  private float measureRipple(float[] floor) {
    for (int i = 0; i < LENGTH; i++) {
      block[i] = recent[i] * WINDOW[i];
    }
    fft.power(block, power);
    for (int k = FIRST_BIN; k < END_BIN; k++) {
      ripple[k] = QuickMath.log(1 + power[k] / (WINDOW_ENERGY * floor[Bands.of(k / 2)]));
      cumulative[k + 1] = cumulative[k] + ripple[k];
    }
    float energy = 0;
    for (int k = FIRST_BIN; k < END_BIN; k++) {
      int from = Math.max(FIRST_BIN, k - ENVELOPE_BINS);
      int to = Math.min(END_BIN, k + ENVELOPE_BINS + 1);
      ripple[k] -= (cumulative[to] - cumulative[from]) / (to - from) + usualRipple[k];
      usualRipple[k] += HABITUATION * ripple[k];
      energy += ripple[k] * ripple[k];
    }
    return energy;
  }

  private void extendTracks(float scale, float weight) {
    System.arraycopy(tracks, 0, previousTracks, 0, tracks.length);
    for (int period = SHORTEST_PERIOD; period <= LONGEST_PERIOD; period++) {
      int glide = 1 + period / 64;
      float before = 0;
      for (int from = period - glide; from <= period + glide; from++) {
        before = Math.max(before, previousTracks[from]);
      }
      float sum =
          FADING * before + weight * scale * cepstrum[period] - Detectors.LEAST_VOICING_SCORE;
      tracks[period] = Math.min(sum, MOST_EVIDENCE);
      evidence = Math.max(evidence, tracks[period]);
      score = Math.max(score, scale * cepstrum[period]);
    }
  }
}
