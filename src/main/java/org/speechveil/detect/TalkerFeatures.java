package org.speechveil.detect;

import org.speechveil.dsp.Bands;
import org.speechveil.dsp.EchoEstimate;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.QuickMath;
import org.speechveil.dsp.ShortTimeSpectrum;

/**
 * What the {@link TalkerNetwork} is told of a frame. Every value is a ratio, so the microphone's
 * gain does not matter, and is scaled to a range of a few units. A change here needs new weights.
 */
final class TalkerFeatures {
  static final int COUNT = 4 * Bands.COUNT + 8 + SteadyNoise.SCORES;

  /** The masker's pitch is compared with the sound's in two ranges, which meet at 750 Hz. */
  private static final int MIDDLE_BAND = 4;

  private static final int END_BAND = Bands.of(EchoEstimate.HARMONIC_BINS);

  /** 52 dB over the noise. Nothing louder was in the training. */
  private static final float MOST_LOG = 12;

  final float[] values = new float[COUNT];

  void measure(
      float[] frame,
      ShortTimeSpectrum spectrum,
      SteadyNoise steady,
      EchoEstimate echo,
      Voicing voicing) {
    float[] noise = steady.bands();
    float meanLogNoise = 0;
    for (int band = 0; band < Bands.COUNT; band++) {
      float perNoise = 1 / noise[band];
      values[band] = 0.4f * log(0.05f + spectrum.bands()[band] * perNoise);
      values[Bands.COUNT + band] = 0.4f * log(1 + echo.residual[band] * perNoise);
      values[2 * Bands.COUNT + band] = 0.3f * log(1 + echo.arriving[band] * perNoise);
      values[3 * Bands.COUNT + band] = QuickMath.log(noise[band]);
      meanLogNoise += values[3 * Bands.COUNT + band] / Bands.COUNT;
    }
    for (int at = 3 * Bands.COUNT; at < 4 * Bands.COUNT; at++) {
      values[at] = 0.3f * (values[at] - meanLogNoise);
    }
    int at = 4 * Bands.COUNT;
    values[at] = 0.2f * voicing.score();
    values[at + 1] = 0.1f * voicing.evidence();
    values[at + 2] = 3 * likeness(spectrum.density(), echo.harmonics, 0, MIDDLE_BAND);
    values[at + 3] = 3 * likeness(spectrum.density(), echo.harmonics, MIDDLE_BAND, END_BAND);
    values[at + 4] = 0.5f * log(1 + 100 * echo.restlessness);
    measureShape(frame, at + 5);
    for (int score = 0; score < SteadyNoise.SCORES; score++) {
      values[at + 8 + score] = 3 * QuickMath.tanh(steady.score(score) / 3);
    }
  }

  /** How far the sound's peaks lie on the masker's harmonics: 0 by chance, and more if they do. */
  private static float likeness(float[] heard, float[] masker, int fromBand, int toBand) {
    float sum = 0;
    for (int band = fromBand; band < toBand; band++) {
      float heardSum = Levels.TINY;
      float maskerSum = Levels.TINY;
      for (int k = Bands.edge(band); k < Bands.edge(band + 1); k++) {
        heardSum += heard[k];
        maskerSum += masker[k] + Levels.TINY;
      }
      float product = 0;
      for (int k = Bands.edge(band); k < Bands.edge(band + 1); k++) {
        product += heard[k] / heardSum * ((masker[k] + Levels.TINY) / maskerSum);
      }
      sum += product * Bands.width(band) - 1;
    }
    return sum / (toBand - fromBand);
  }

  /** A click fills a frame unevenly, and breath evenly. Its slope stresses the treble. */
  private void measureShape(float[] frame, int at) {
    double squares = Levels.TINY;
    double fourths = 0;
    double early = Levels.TINY;
    double slopeSquares = Levels.TINY;
    double slopeFourths = 0;
    for (int i = 1; i < Frames.SIZE; i++) {
      double square = frame[i] * frame[i];
      double slope = frame[i] - frame[i - 1];
      squares += square;
      fourths += square * square;
      slopeSquares += slope * slope;
      slopeFourths += slope * slope * slope * slope;
      early = i == Frames.SIZE / 2 ? slopeSquares : early;
    }
    values[at] = log((float) (0.1 + fourths * Frames.SIZE / (3 * squares * squares)));
    values[at + 1] =
        log((float) (0.1 + slopeFourths * Frames.SIZE / (3 * slopeSquares * slopeSquares)));
    values[at + 2] = log((float) (0.01 + (slopeSquares - early) / early));
  }

  private static float log(float ratio) {
    return Math.min(QuickMath.log(ratio), MOST_LOG);
  }
}
