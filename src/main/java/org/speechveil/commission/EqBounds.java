package org.speechveil.commission;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.speechveil.audit.BandLevels;
import org.speechveil.dsp.ThirdOctaves;

/** The EQs that one loudspeaker may be given. They are the bounds that {@code calibrate} keeps. */
final class EqBounds {
  /** More boost strains a loudspeaker, and a deeper cut leaves the band to a machine listener. */
  private static final double RANGE_DB = 6;

  /** Neighbouring bands stay this close, so that the EQ neither rings nor whistles. */
  private static final double STEP_DB = 3;

  /** The bands from 200 Hz to 5 kHz, which every measure counts. */
  private static final int FIRST_FREE_BAND = 3;

  private static final int LAST_FREE_BAND = 17;

  /** Enough passes over the three bounds for them to agree to a few hundredths of a decibel. */
  private static final int PASSES = 12;

  private final BandLevels spectrum;
  private final double[] mostDb = new double[ThirdOctaves.COUNT];

  /** A band that was not heard gets no boost, which might only overload the loudspeaker. */
  EqBounds(BandLevels spectrum, IntPredicate heard) {
    this.spectrum = spectrum;
    Arrays.setAll(mostDb, band -> heard.test(band) ? RANGE_DB : 0);
  }

  /**
   * The band whose gain a band takes. The outermost follow their neighbours: a measure would cut
   * them for nothing, though they carry pitch and fricatives.
   */
  static int leader(int band) {
    return Math.max(FIRST_FREE_BAND, Math.min(LAST_FREE_BAND, band));
  }

  /** An allowed EQ near the wanted one. It leaves the masker's power as it is. */
  BandLevels confine(BandLevels wanted) {
    double[] db = wanted.toArray();
    for (int pass = 0; pass < PASSES; pass++) {
      double keptDb = spectrum.total() - spectrum.plus(BandLevels.of(band -> db[band])).total();
      Arrays.setAll(db, band -> db[band] + keptDb);
      for (int band = FIRST_FREE_BAND; band < LAST_FREE_BAND; band++) {
        double riseDb = db[band + 1] - db[band];
        double excessDb = riseDb - Math.max(-STEP_DB, Math.min(STEP_DB, riseDb));
        db[band] += excessDb / 2;
        db[band + 1] -= excessDb / 2;
      }
      Arrays.setAll(db, band -> Math.max(-RANGE_DB, Math.min(mostDb[band], db[leader(band)])));
    }
    // A ceiling may have left a cliff beside it, which is taken off from above.
    return BandLevels.of(
        band -> {
          double leastDb = db[band];
          for (int other = 0; other < db.length; other++) {
            leastDb = Math.min(leastDb, db[other] + STEP_DB * Math.abs(other - band));
          }
          return leastDb;
        });
  }
}
