package org.speechveil.audit;

import org.speechveil.dsp.Levels;
import org.speechveil.dsp.ThirdOctaves;

/**
 * The standard measures of how much speech stands clear of a noise, from the long-term sound
 * pressure levels of both. They assume that the noise is steady.
 */
final class Indices {
  /** The SII counts the bands from 160 Hz to 8 kHz. */
  static final int SII_FIRST_BAND = 2;

  /** The Articulation Index counts the bands from 200 Hz to 5 kHz. */
  static final int AI_FIRST_BAND = 3;

  static final int AI_LAST_BAND = 17;

  /** How far the peaks of speech lie above its long-term level, for the Articulation Index. */
  static final double PEAKS_DB = 12;

  /** SNRuni32 and the Speech Privacy Class count the bands from 160 Hz to 5 kHz. */
  static final int SECURITY_FIRST_BAND = 2;

  static final int SECURITY_LAST_BAND = 17;

  /** A band of speech this far under the noise is inaudible, and counts no lower. */
  static final double INAUDIBLE_DB = -32;

  private static final double RANGE_DB = 30;

  /** ΔA: how far the formants lie under the speech, in the octaves from 250 Hz to 4 kHz. */
  private static final double[] FORMANT_DB = {18, 14, 9, 6, 5};

  /** k: the share of the formants in the same octaves. */
  private static final double[] FORMANT_SHARES = {0.03, 0.12, 0.20, 0.30, 0.26};

  /** I: the importance of each band for average speech. */
  private static final double[] IMPORTANCE = {
    0.0083, 0.0095, 0.0150, 0.0289, 0.0440, 0.0578, 0.0653, 0.0711, 0.0818, 0.0844, 0.0882, 0.0898,
    0.0868, 0.0844, 0.0771, 0.0527, 0.0364, 0.0185
  };

  /** X: the ear's own noise, in one hertz. */
  private static final double[] INTERNAL_NOISE_DB = {
    0.6, -1.7, -3.9, -6.1, -8.2, -9.7, -10.8, -11.9, -12.5, -13.5, -15.4, -17.7, -21.2, -24.2,
    -25.9, -23.6, -15.8, -7.1
  };

  private static final double[] AI_WEIGHTS = {
    0.0004, 0.0010, 0.0010, 0.0014, 0.0014, 0.0020, 0.0020, 0.0024, 0.0030, 0.0037, 0.0037, 0.0034,
    0.0034, 0.0024, 0.0020
  };

  private static final BandLevels NORMAL_SPEECH = Effort.NORMAL.atOneMetre();

  private Indices() {}

  /** The Speech Intelligibility Index, by the third-octave procedure of ANSI S3.5-1997, §4. */
  static double sii(BandLevels speech, BandLevels noise) {
    double index = 0;
    for (int band = SII_FIRST_BAND; band < ThirdOctaves.COUNT; band++) {
      int row = band - SII_FIRST_BAND;
      double disturbance = Math.max(masking(speech, noise, band), INTERNAL_NOISE_DB[row]); // D
      double audible = clamp((inOneHertz(speech, band) - disturbance + 15) / RANGE_DB, 1); // K
      double undistorted = clamp(1 - (speech.get(band) - NORMAL_SPEECH.get(band) - 10) / 160, 1);
      index += IMPORTANCE[row] * audible * undistorted;
    }
    return index;
  }

  /** The Articulation Index of ANSI S3.5-1969 in third octaves, as ASTM E1130 uses it. */
  static double articulation(BandLevels speech, BandLevels noise) {
    double index = 0;
    for (int band = AI_FIRST_BAND; band <= AI_LAST_BAND; band++) {
      double peaksOverNoise = speech.get(band) + PEAKS_DB - noise.get(band);
      index += AI_WEIGHTS[band - AI_FIRST_BAND] * clamp(peaksOverNoise, RANGE_DB);
    }
    return Math.min(1, index);
  }

  /** SNRuni32 (Gover and Bradley, 2004): the mean ratio of speech to noise, in decibels. */
  static double snrUni32Db(BandLevels speech, BandLevels noise) {
    return speech
        .minus(noise)
        .atLeast(BandLevels.of(band -> INAUDIBLE_DB))
        .mean(SECURITY_FIRST_BAND, SECURITY_LAST_BAND);
  }

  /**
   * The Speech Privacy Class of ASTM E2638.
   *
   * @param levelDifference a test noise's average level in the room, less its level outside
   */
  static double speechPrivacyClass(BandLevels levelDifference, BandLevels noise) {
    return levelDifference.plus(noise).mean(SECURITY_FIRST_BAND, SECURITY_LAST_BAND);
  }

  /** W, the share of words understood, by Pokrovsky's formant method in five octaves. */
  static double wordIntelligibility(BandLevels speech, BandLevels noise) {
    double formants = 0; // R
    for (int row = 0; row < FORMANT_DB.length; row++) {
      double overDb = speech.octave(row + 1) - noise.octave(row + 1) - FORMANT_DB[row]; // Q
      double apartDb = Math.abs(overDb);
      double tail = // z
          (0.78 + 5.46 * Math.exp(-0.0043 * Math.pow(27.3 - apartDb, 2)))
              / (1 + Levels.powerRatio(apartDb));
      formants += FORMANT_SHARES[row] * (overDb <= 0 ? tail : 1 - tail);
    }
    return formants < 0.15
        ? 1.54 * Math.pow(formants, 0.25) * (1 - Math.exp(-11 * formants))
        : 1 - Math.exp(-11 * formants / (1 + 0.7 * formants));
  }

  /** Z: a band's own noise, and what spreads into it from the speech and noise below. */
  private static double masking(BandLevels speech, BandLevels noise, int band) {
    if (band == SII_FIRST_BAND) {
      return masker(speech, noise, band);
    }
    double power = Levels.powerRatio(inOneHertz(noise, band));
    for (int below = SII_FIRST_BAND; below < band; below++) {
      double hertz = ThirdOctaves.CENTRES_HZ.get(below);
      double level = masker(speech, noise, below);
      double slope = 0.6 * (level + Levels.db(hertz) - 6.353) - 80; // C
      double octaves = 3.32 * Math.log10(0.89 * ThirdOctaves.CENTRES_HZ.get(band) / hertz);
      power += Levels.powerRatio(level + slope * octaves);
    }
    return Levels.db(power);
  }

  /** B: the noise, or the speech's masking of itself if that is more. */
  private static double masker(BandLevels speech, BandLevels noise, int band) {
    return Math.max(inOneHertz(speech, band) - 24, inOneHertz(noise, band));
  }

  private static double inOneHertz(BandLevels levels, int band) {
    return levels.get(band) - BandLevels.widthDb(band);
  }

  private static double clamp(double value, double most) {
    return Math.max(0, Math.min(most, value));
  }
}
