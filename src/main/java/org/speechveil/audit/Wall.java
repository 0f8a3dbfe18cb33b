package org.speechveil.audit;

import org.speechveil.Internal;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.ThirdOctaves;

/**
 * Simulated ways out of a room. Each is a panel under the mass law, with a dip at its coincidence
 * frequency and gaps that pass every frequency alike. They are typical, and measure no product.
 */
public enum Wall {
  /** A light door with no seals. */
  DOOR(8, 2500, 0.005),
  /** A pane of 6 mm. */
  GLASS(15, 2000, 0.0005),
  /** Plasterboard that stops at a suspended ceiling. */
  PARTITION(25, 3150, 0.0002);

  private static final double DIP_DB = 10;

  private final double kilogramsPerSquareMetre;
  private final double coincidenceHz;
  private final double openShare;

  Wall(double kilogramsPerSquareMetre, double coincidenceHz, double openShare) {
    this.kilogramsPerSquareMetre = kilogramsPerSquareMetre;
    this.coincidenceHz = coincidenceHz;
    this.openShare = openShare;
  }

  /** The gain from one metre in front of the talker to the listener, below 0 dB. */
  @Internal
  public BandLevels transmission() {
    return BandLevels.of(
        band -> {
          double hertz = ThirdOctaves.hertz(band);
          double massLawDb = 20 * Math.log10(kilogramsPerSquareMetre * hertz) - 47;
          double octavesOff = Math.log(hertz / coincidenceHz) / Math.log(2);
          double dipDb = DIP_DB * Math.exp(-2 * octavesOff * octavesOff);
          return Levels.db(Levels.powerRatio(dipDb - massLawDb) + openShare);
        });
  }
}
