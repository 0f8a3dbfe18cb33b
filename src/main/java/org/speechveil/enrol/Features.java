package org.speechveil.enrol;

import be.tarsos.dsp.mfcc.MFCC;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.RealFft;
import org.speechveil.dsp.Windows;

/**
 * The 63 features of Seitkulov et al. 2018, §3, one row every 5 ms. Two changes measured better:
 * levels are logarithms, and each feature is normalised over the recording, which takes out much of
 * the microphone and the speaker.
 */
public final class Features {
  /** Samples from one row to the next. Row i is centred on sample i × HOP. */
  public static final int HOP = Frames.RATE / 200;

  /** The groups that the paper found best: the spectrum, the tone share and their differences. */
  public static final Set<Group> BEST =
      Set.of(Group.SPECTRUM, Group.SPECTRUM_CHANGE, Group.TONE, Group.TONE_CHANGE);

  static final int BANDS = 20;

  private static final int[] EDGES_HZ = {
    100, 200, 300, 400, 510, 630, 770, 920, 1080, 1270, 1480, 1720, 2000, 2320, 2700, 3150, 3700,
    4400, 5300, 6400, 7800
  };
  private static final float[] WINDOW = Windows.hann(320);

  /** Differences are averaged over this many rows on each side. */
  private static final int REACH = 3;

  /** Whatever is this far under a band's mean power counts as silence, digital or not. */
  private static final double RANGE_DB = 30;

  private static final double SPEECH_RANGE_DB = 20;

  /** How a spectrum changes depends less on the speaker than the spectrum does. */
  private static final double CHANGE_WEIGHT = 1.5;

  /** The parts of the feature vector, in the paper's order. */
  public enum Group {
    LEVEL,
    SPECTRUM,
    SPECTRUM_CHANGE,
    TONE,
    TONE_CHANGE,
    CEPSTRUM
  }

  private Features() {}

  /** The chosen groups for a recording, each feature scaled by its spread over the speech. */
  public static float[][] of(float[] samples, Set<Group> groups) {
    return of(samples, bandPowers(samples), groups);
  }

  /** The same from band powers that are at hand, which it overwrites. */
  static float[][] of(float[] samples, float[][] bands, Set<Group> groups) {
    float[][] level = {new float[frames(samples)]};
    for (float[] band : bands) {
      for (int frame = 0; frame < band.length; frame++) {
        level[0][frame] += band[frame];
      }
      toLogarithm(band, RANGE_DB);
    }
    BitSet speech = speech(level[0]);
    toLogarithm(level[0], RANGE_DB);
    boolean toned = groups.contains(Group.TONE) || groups.contains(Group.TONE_CHANGE);
    float[][] tone = toned ? new float[][] {toneShare(samples)} : new float[0][];
    float[][] cepstra = groups.contains(Group.CEPSTRUM) ? cepstra(bands, BANDS) : new float[0][];
    int width = groups.stream().mapToInt(Features::width).sum();
    float[][] rows = new float[frames(samples)][width];
    int column = 0;
    for (Group group : EnumSet.copyOf(groups)) {
      for (int i = 0; i < width(group); i++) {
        float[] track =
            switch (group) {
              case LEVEL -> level[i].clone();
              case SPECTRUM -> bands[i].clone();
              case SPECTRUM_CHANGE -> change(bands[i], REACH);
              case TONE -> tone[i].clone();
              case TONE_CHANGE -> change(tone[i], REACH);
              case CEPSTRUM -> cepstra[i];
            };
        normalise(track, speech, group == Group.SPECTRUM_CHANGE ? CHANGE_WEIGHT : 1);
        for (int frame = 0; frame < track.length; frame++) {
          rows[frame][column] = track[frame];
        }
        column++;
      }
    }
    return rows;
  }

  /** The paper's local distance: the mean absolute difference of two rows. */
  public static float distance(float[] one, float[] other) {
    float even = 0;
    float odd = 0;
    int i = 0;
    for (; i + 1 < one.length; i += 2) {
      even += Math.abs(one[i] - other[i]);
      odd += Math.abs(one[i + 1] - other[i + 1]);
    }
    return (even + odd + (i < one.length ? Math.abs(one[i] - other[i]) : 0)) / one.length;
  }

  /** Fewer rows, each the mean of {@code factor} neighbours. */
  public static float[][] coarser(float[][] rows, int factor) {
    float[][] coarse = new float[(rows.length + factor - 1) / factor][rows[0].length];
    for (int row = 0; row < rows.length; row++) {
      float[] sum = coarse[row / factor];
      float share = 1f / Math.min(factor, rows.length - row / factor * factor);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += share * rows[row][i];
      }
    }
    return coarse;
  }

  /** The time of a row. */
  public static double seconds(double row) {
    return row * HOP / Frames.RATE;
  }

  static int frames(float[] samples) {
    return samples.length / HOP + 1;
  }

  static int frameAt(int sample) {
    return (sample + HOP / 2) / HOP;
  }

  /** The power in each band, as one track a band. */
  public static float[][] bandPowers(float[] samples) {
    RealFft fft = new RealFft(Bands.FFT_SIZE);
    float[] block = new float[WINDOW.length];
    float[] power = new float[fft.bins()];
    int[] edges = Arrays.stream(EDGES_HZ).map(Bands::bin).toArray();
    float[][] bands = new float[BANDS][frames(samples)];
    for (int frame = 0; frame < bands[0].length; frame++) {
      int start = frame * HOP - block.length / 2;
      for (int i = 0; i < block.length; i++) {
        int at = start + i;
        block[i] = at < 0 || at >= samples.length ? 0 : samples[at] * WINDOW[i];
      }
      fft.power(block, power);
      for (int band = 0; band < BANDS; band++) {
        for (int bin = edges[band]; bin < edges[band + 1]; bin++) {
          bands[band][frame] += power[bin];
        }
      }
    }
    return bands;
  }

  private static int width(Group group) {
    return switch (group) {
      case LEVEL, TONE, TONE_CHANGE -> 1;
      case SPECTRUM, SPECTRUM_CHANGE, CEPSTRUM -> BANDS;
    };
  }

  private static float[] toneShare(float[] samples) {
    Pitch pitch = new Pitch(samples);
    float[] track = new float[frames(samples)];
    for (int frame = 0; frame < track.length; frame++) {
      track[frame] = pitch.toneShare(frame);
    }
    return track;
  }

  /** Whatever is more than the range under the mean power counts as silence. */
  static void toLogarithm(float[] powers, double rangeDb) {
    double floor = mean(powers) * Levels.powerRatio(-rangeDb) + Levels.TINY;
    for (int frame = 0; frame < powers.length; frame++) {
      powers[frame] = (float) Math.log(powers[frame] + floor);
    }
  }

  static float[] change(float[] track, int reach) {
    float[] change = new float[track.length];
    for (int frame = 0; frame < track.length; frame++) {
      change[frame] =
          track[Math.min(track.length - 1, frame + reach)] - track[Math.max(0, frame - reach)];
    }
    return change;
  }

  /** The first cepstral coefficients of logarithmic bands, as one track each, by TarsosDSP. */
  static float[][] cepstra(float[][] bands, int count) {
    MFCC transform =
        new MFCC(Bands.FFT_SIZE, Frames.RATE, count, BANDS, EDGES_HZ[0], EDGES_HZ[BANDS]);
    float[][] tracks = new float[count][bands[0].length];
    float[] spectrum = new float[BANDS];
    for (int frame = 0; frame < bands[0].length; frame++) {
      for (int band = 0; band < BANDS; band++) {
        spectrum[band] = bands[band][frame];
      }
      float[] cepstrum = transform.cepCoefficients(spectrum);
      for (int i = 0; i < count; i++) {
        tracks[i][frame] = cepstrum[i];
      }
    }
    return tracks;
  }

  /** The rows that are not pauses, so that the length of the pauses changes no feature. */
  static BitSet speech(float[] powers) {
    double least = mean(powers) * Levels.powerRatio(-SPEECH_RANGE_DB);
    BitSet speech = new BitSet();
    for (int frame = 0; frame < powers.length; frame++) {
      speech.set(frame, powers[frame] >= least);
    }
    return speech;
  }

  /** Gives a track's speech a mean of 0 and the given spread, and returns the spread it had. */
  static double normalise(float[] track, BitSet speech, double weight) {
    double sum = 0;
    double squares = 0;
    for (int frame = speech.nextSetBit(0); frame >= 0; frame = speech.nextSetBit(frame + 1)) {
      sum += track[frame];
      squares += (double) track[frame] * track[frame];
    }
    double mean = sum / speech.cardinality();
    double variance = squares / speech.cardinality() - mean * mean;
    double spread = Math.sqrt(variance + 1e-6);
    double scale = weight / spread;
    for (int frame = 0; frame < track.length; frame++) {
      track[frame] = (float) ((track[frame] - mean) * scale);
    }
    return spread;
  }

  static double mean(float[] track) {
    double sum = 0;
    for (float value : track) {
      sum += value;
    }
    return sum / track.length;
  }
}
