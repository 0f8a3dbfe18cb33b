package org.speechveil.pipeline;

import java.util.Arrays;
import java.util.List;

/**
 * Remembers what the room's noise was while the microphone was known to hear. When every
 * loudspeaker goes quiet, that tells whose fault it is: a dead amplifier leaves the room's noise as
 * it was, and a dead microphone takes it along.
 */
final class NoiseMemory {
  private static final int OCTAVES = Background.OCTAVES;

  /** A measurement scatters by about 2 dB. A change must pass this, in more than one octave. */
  private static final double CHANGE_DB = 6;

  private static final int CHANGED_OCTAVES = 2;

  /** Noise that was stored, perhaps months ago, must have fallen further: fans go on and off. */
  private static final double STORED_ALLOWANCE_DB = 6;

  /** A gain that was turned down lowers noise and loudspeakers alike, to within this. */
  private static final double ALIKE_DB = 3;

  /** A measurement is believed only if all was still well this many measurements later. */
  private static final int LAG = 3;

  /**
   * Clatter must not pass for the room's noise, so the memory rises by only this much at a time.
   */
  private static final double RISE_DB = 1;

  private static final double FALL_SHARE = 0.5;

  private final double[] baselineDb = new double[OCTAVES];
  private final double[] usualDb = new double[OCTAVES];
  private final double[] steadyDb = new double[OCTAVES];
  private final double[][] waitingDb = new double[LAG][OCTAVES];
  private int next;
  private int changedInARow;
  private boolean stored;

  NoiseMemory() {
    reset(Baseline.NONE.noiseDbfs());
  }

  void reset(List<Double> noiseDbfs) {
    for (int octave = 0; octave < OCTAVES; octave++) {
      baselineDb[octave] = noiseDbfs.get(octave);
      usualDb[octave] = baselineDb[octave];
    }
    Arrays.fill(steadyDb, Double.NaN);
    forgetWaiting();
    stored = true;
  }

  /** Takes a measurement, and tells whether the noise has changed abruptly and stayed so. */
  boolean changed(Background background) {
    int octaves = 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
      octaves += Math.abs(background.levelDb(octave) - steadyDb[octave]) < CHANGE_DB ? 0 : 1;
    }
    changedInARow = octaves >= CHANGED_OCTAVES ? changedInARow + 1 : 0;
    if (changedInARow < 2) {
      return false;
    }
    changedInARow = 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
      steadyDb[octave] = background.levelDb(octave);
    }
    return true;
  }

  /** Takes a measurement made while nothing suggests that the microphone is deaf. */
  void remember(Background background) {
    double[] waiting = waitingDb[next];
    next = (next + 1) % LAG;
    for (int octave = 0; octave < OCTAVES; octave++) {
      double db = waiting[octave];
      waiting[octave] =
          background.isUnder(octave, usualDb[octave])
              ? background.levelDb(octave)
              : background.pureLevelDb(octave);
      if (Double.isFinite(db)) {
        double change = db - usualDb[octave];
        usualDb[octave] =
            Double.isNaN(change) ? db : usualDb[octave] + Math.min(RISE_DB, FALL_SHARE * change);
        stored = false;
      }
    }
  }

  /** Drops the measurements that were made since all was last known to be well. */
  void forgetWaiting() {
    for (double[] waiting : waitingDb) {
      Arrays.fill(waiting, Double.NaN);
    }
  }

  /** Makes the present noise the baseline's, where that has none. */
  void completeBaseline() {
    for (int octave = 0; octave < OCTAVES; octave++) {
      baselineDb[octave] = Double.isNaN(baselineDb[octave]) ? usualDb[octave] : baselineDb[octave];
    }
  }

  /**
   * Whether the room's noise has gone with the loudspeakers.
   *
   * @param shortfallDb how far they have fallen; infinite if they are not heard at all
   */
  boolean wentToo(Background background, double shortfallDb) {
    int fell = 0;
    int fellAlike = 0;
    int drowned = 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
      double fallDb = usualDb[octave] - background.levelDb(octave);
      fell += fallDb > CHANGE_DB + (stored ? STORED_ALLOWANCE_DB : 0) ? 1 : 0;
      double sinceBaselineDb = baselineDb[octave] - background.levelDb(octave);
      fellAlike += Math.abs(sinceBaselineDb - shortfallDb) < ALIKE_DB ? 1 : 0;
      drowned += -fallDb > CHANGE_DB ? 1 : 0;
    }
    // A broken cable may also put a hiss of its own in the room's place.
    boolean hiss =
        !stored && background.steady() && Double.isInfinite(shortfallDb) && drowned >= OCTAVES / 2;
    return fell >= CHANGED_OCTAVES || fellAlike > OCTAVES / 2 || hiss;
  }

  /** Allocates, so it is not for the audio threads. */
  List<Double> baselineDbfs() {
    return Arrays.stream(baselineDb).boxed().toList();
  }
}
