package org.speechveil.audit;

import java.util.stream.IntStream;
import org.speechveil.dsp.Levels;

/**
 * The Speech Transmission Index of IEC 60268-16 for male speech, from the levels of speech and
 * noise. Reverberation is left out: it could only lower the index, and a listener's is not known.
 */
final class Sti {
  /** α: the weight of each octave from 125 Hz to 8 kHz. */
  private static final double[] WEIGHTS = {0.085, 0.127, 0.230, 0.233, 0.309, 0.224, 0.173};

  /** β: what each octave shares with the next. */
  private static final double[] REDUNDANCIES = {0.085, 0.078, 0.065, 0.011, 0.047, 0.095};

  private static final double[] RECEPTION_THRESHOLDS_DB = {46, 27, 12, 6.5, 7.5, 8, 12};
  private static final double REACH_DB = 15;

  private Sti() {}

  /** From sound pressure levels. */
  static double of(BandLevels speech, BandLevels noise) {
    return ofOctaves(
        IntStream.range(0, WEIGHTS.length)
            .mapToDouble(octave -> transmission(modulation(speech, noise, octave)))
            .toArray());
  }

  /** From each octave's modulation transfer index (MTI). */
  static double ofOctaves(double... indices) {
    double sti = 0;
    for (int octave = 0; octave < WEIGHTS.length; octave++) {
      sti += WEIGHTS[octave] * indices[octave];
      if (octave < REDUNDANCIES.length) {
        sti -= REDUNDANCIES[octave] * Math.sqrt(indices[octave] * indices[octave + 1]);
      }
    }
    return Math.max(0, Math.min(1, sti));
  }

  /** An octave's MTI. With no reverberation, all 14 modulation rates have the same depth. */
  static double transmission(double modulation) {
    double apparentDb = Levels.db(modulation / (1 - modulation)); // X
    return (Math.max(-REACH_DB, Math.min(REACH_DB, apparentDb)) + REACH_DB) / (2 * REACH_DB);
  }

  /** m′: the share of the speech's modulation that is left at the ear. */
  private static double modulation(BandLevels speech, BandLevels noise, int octave) {
    double spoken = Levels.powerRatio(speech.octave(octave));
    double other =
        Levels.powerRatio(noise.octave(octave))
            + Levels.powerRatio(RECEPTION_THRESHOLDS_DB[octave]);
    if (octave > 0) {
      double belowDb = speech.mixedWith(noise).octave(octave - 1);
      other += Levels.powerRatio(belowDb + upwardMaskingDb(belowDb));
    }
    return spoken / (spoken + other);
  }

  /** a: how much of an octave masks the one above it. */
  static double upwardMaskingDb(double levelDb) {
    if (levelDb < 63) {
      return 0.5 * levelDb - 65;
    } else if (levelDb < 67) {
      return 1.8 * levelDb - 146.9;
    }
    return levelDb < 100 ? 0.5 * levelDb - 59.8 : -10;
  }
}
