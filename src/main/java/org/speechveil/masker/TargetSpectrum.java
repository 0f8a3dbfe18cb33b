package org.speechveil.masker;

import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.ThirdOctaves;

/** The long-term spectrum that a masker aims at: its style's own curve, and then both EQs. */
final class TargetSpectrum {
  /**
   * Power in each hertz at the third-octave centres, in dB from any reference. Beside speech it has
   * more bass, which costs little in dB(A), and less around 500 Hz, where cover costs the most.
   */
  private static final double[] DENSE_DB = {
    -6.5, -2.5, 0, 0, -1.5, -5, -8, -10.5, -13, -15, -16.5, -17.5, -19.5, -21.5, -23, -24, -24.5,
    -25.5, -28.5, -30.5
  };

  /** Below this a loudspeaker only rattles, so the spectrum falls by 24 dB an octave. */
  private static final double LOW_EDGE_HZ = 80;

  private final double[] curveDb = new double[ThirdOctaves.COUNT];

  TargetSpectrum(MaskerSettings settings, LoudspeakerSettings loudspeaker) {
    boolean dense = settings.style() == MaskerSettings.Style.DENSE;
    for (int band = 0; band < curveDb.length; band++) {
      double eqDb = settings.eqDb().get(band) + loudspeaker.eqDb().get(band);
      curveDb[band] = eqDb + (dense ? DENSE_DB[band] : 0);
    }
  }

  /** The power in one hertz, from any reference. */
  double density(double hertz) {
    double rise = Math.pow(hertz / LOW_EDGE_HZ, 8);
    return Levels.powerRatio(ThirdOctaves.interpolate(curveDb, hertz)) * rise / (1 + rise);
  }

  /** The power of the engine's whole band, from the reference of {@link #density}. */
  double power() {
    int stepHz = 10;
    double sum = 0;
    for (int hertz = stepHz / 2; hertz < Frames.RATE / 2; hertz += stepHz) {
      sum += density(hertz) * stepHz;
    }
    return sum;
  }
}
