package org.speechveil.echo;

import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Notices a gain that gives way just after the masker rises, time after time. A quick automatic
 * gain reopens the gate before it has made a whole step, and shows itself only so.
 */
final class Ducking {
  private static final double RISE_DB = 11;

  /** A rise counts from the lowest level of about the last third of a second. */
  private static final double TROUGH_CLIMB_DB = 0.3;

  /** The gain is read up to here after a rise, and again from the second mark to the third. */
  private static final int EARLY_FRAMES = Frames.ofMillis(100);

  private static final int LATE_FRAMES = Frames.ofMillis(180);
  private static final int END_FRAMES = Frames.ofMillis(320);

  /** Walkers move the gain by up to 1 dB, and either way. */
  private static final double DUCK_DB = 1.5;

  /** How many more rises must duck than not. */
  private static final int LEAD_TO_BELIEVE = 5;

  private final EchoGain early = new EchoGain();
  private final EchoGain late = new EchoGain();
  private double troughDb = Double.POSITIVE_INFINITY;
  private int sinceRise = END_FRAMES;
  private int lead;
  private double deepestDb;

  /** Takes a frame, and tells whether it settles the matter. */
  boolean update(RemovalMeter frame, double playedPower) {
    double levelDb = playedPower > 0 ? Levels.db(playedPower) : Double.POSITIVE_INFINITY;
    troughDb = Math.min(levelDb, troughDb + TROUGH_CLIMB_DB);
    if (sinceRise == END_FRAMES) {
      if (playedPower == 0 || levelDb - troughDb < RISE_DB) {
        return false;
      }
      sinceRise = 0;
      early.clear();
      late.clear();
    }
    troughDb = levelDb;
    if (sinceRise < EARLY_FRAMES) {
      early.add(frame);
    } else if (sinceRise >= LATE_FRAMES) {
      late.add(frame);
    }
    if (++sinceRise < END_FRAMES || !early.isOfEcho() || !late.isOfEcho()) {
      return false;
    }
    double duckDb = early.overPredictedDb() - late.overPredictedDb();
    deepestDb = lead == 0 ? duckDb : Math.max(deepestDb, duckDb);
    lead = Math.max(0, Math.min(lead + (duckDb > DUCK_DB ? 1 : -1), LEAD_TO_BELIEVE));
    return lead == LEAD_TO_BELIEVE;
  }

  /** The furthest that the gain gave way. */
  double deepestDb() {
    return deepestDb;
  }
}
