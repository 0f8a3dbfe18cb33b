package org.speechveil.enrol;

import java.util.Arrays;
import org.speechveil.voice.Unit;

/**
 * A unit that has been cut, and what is known of its quality.
 *
 * @param flaw what counts against it whatever the other takes are like; 1 is much
 */
record CutUnit(Unit unit, Profile profile, double flaw) {
  /** A take's length and spectrum as logarithms, for comparison with others of its name. */
  static final class Profile {
    /** Spreads that are usual among good takes: 35 % in length, and 4 dB in a band. */
    private static final double LENGTH_SPREAD = 0.3;

    private static final double BAND_SPREAD = 0.9;

    private final double[] logBands = new double[Features.BANDS];
    private double logLength;
    private int count;

    /** An empty profile, to which takes can be added. */
    Profile() {}

    Profile(int length, double[] bandPowers) {
      logLength = Math.log(length);
      Arrays.setAll(logBands, band -> Math.log(bandPowers[band] + 1e-6));
      count = 1;
    }

    /** Makes this the mean of all that were added. */
    void add(Profile other) {
      count++;
      logLength += (other.logLength - logLength) / count;
      Arrays.setAll(logBands, i -> logBands[i] + (other.logBands[i] - logBands[i]) / count);
    }

    double distance(Profile other) {
      double bands = 0;
      for (int i = 0; i < logBands.length; i++) {
        bands += Math.abs(logBands[i] - other.logBands[i]) / logBands.length;
      }
      return Math.abs(logLength - other.logLength) / LENGTH_SPREAD / 2 + bands / BAND_SPREAD;
    }
  }
}
