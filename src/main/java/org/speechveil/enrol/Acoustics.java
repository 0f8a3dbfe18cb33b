package org.speechveil.enrol;

import java.util.Arrays;
import org.speechveil.dsp.Levels;

/**
 * What the room has done to a reading, judged from the reading alone. Reverberation cannot be taken
 * out of a recording well, but it is easily put into a dry reference, and then the two match.
 */
final class Acoustics {
  /** The bands from 400 Hz to 4.4 kHz, where speech is well over the noise. */
  private static final int FIRST_BAND = 3;

  private static final int END_BAND = 17;

  /** Speech often stops dead, so its steepest falls in this time are the room's own decay. */
  private static final int FALL_ROWS = 20;

  private static final double STEEP_QUANTILE = 0.98;
  private static final int FALL_SMOOTHING_ROWS = 6;

  /** A room of one second decays by 6 dB in that time, but noise and speech hide a part of it. */
  private static final double FALL_DB_AT_ONE_SECOND = 5;

  /** A booth's recording reads about this much, since a voice takes time to stop too. */
  private static final double DRY_SECONDS = 0.15;

  /** The reverberation's share of the power rises to that of a phone on the meeting table. */
  private static final double WET_SHARE_PER_SECOND = 2.3;

  private static final double MOST_WET_SHARE = 0.7;

  private static final int NOISE_SMOOTHING_ROWS = 20;
  private static final double NOISE_QUANTILE = 0.05;

  private final double reverbSeconds;

  /** In each band, the power of the pauses over the mean power. */
  private final double[] noiseShares = new double[Features.BANDS];

  /** Takes a reading's {@link Features#bandPowers}. */
  Acoustics(float[][] bands) {
    double[] levelDb = new double[bands[0].length];
    for (int band = 0; band < bands.length; band++) {
      double mean = Features.mean(bands[band]) + Levels.TINY;
      noiseShares[band] =
          quantile(smoothed(bands[band], NOISE_SMOOTHING_ROWS), NOISE_QUANTILE) / mean;
      if (band >= FIRST_BAND && band < END_BAND) {
        double[] powers = smoothed(bands[band], FALL_SMOOTHING_ROWS);
        for (int row = 0; row < powers.length; row++) {
          levelDb[row] += Levels.db(powers[row] / mean + 1e-5) / (END_BAND - FIRST_BAND);
        }
      }
    }
    double[] fallsDb = new double[levelDb.length];
    Arrays.setAll(fallsDb, row -> levelDb[Math.max(0, row - FALL_ROWS)] - levelDb[row]);
    reverbSeconds = FALL_DB_AT_ONE_SECOND / Math.max(1, quantile(fallsDb, STEEP_QUANTILE));
  }

  /** Roughly the time in which a sound dies away by 60 dB. Close to the mouth it reads lower. */
  double reverbSeconds() {
    return reverbSeconds;
  }

  /** Gives a dry recording's band powers this room's reverberation and noise. */
  void applyTo(float[][] bands) {
    double wet =
        Math.min(MOST_WET_SHARE, WET_SHARE_PER_SECOND * Math.max(0, reverbSeconds - DRY_SECONDS));
    double kept = Levels.powerRatio(-60 * Features.seconds(1) / reverbSeconds);
    for (int band = 0; band < bands.length; band++) {
      float[] powers = bands[band];
      double noise = noiseShares[band] * Features.mean(powers);
      double tail = 0;
      for (int row = 0; row < powers.length; row++) {
        float dry = powers[row];
        powers[row] = (float) ((1 - wet) * dry + wet * tail + noise);
        tail = kept * tail + (1 - kept) * dry;
      }
    }
  }

  private static double[] smoothed(float[] track, int rows) {
    double[] means = new double[track.length];
    for (int row = 0; row < track.length; row++) {
      int end = Math.min(track.length, row + rows);
      for (int i = row; i < end; i++) {
        means[row] += track[i];
      }
      means[row] /= end - row;
    }
    return means;
  }

  private static double quantile(double[] values, double share) {
    Arrays.sort(values);
    return values[(int) (share * (values.length - 1))];
  }
}
