package org.speechveil.echo;

import java.util.Optional;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.echo.PathStatus.Proof;

/**
 * Judges one loudspeaker by its readings. A reading near the baseline is proof. Short readings pile
 * up towards a failure, the faster the less a changed room could explain them, and good ones wear
 * the pile down only slowly, so that a loudspeaker which keeps cutting out fails too.
 */
final class PathCheck {
  /** A path 6 dB down must fail although readings scatter. A door or a full room costs about 3. */
  private static final double SHORT_DB = 5.3;

  private static final double MENDED_DB = 4.3;

  /** Rooms differ more in the treble alone, so it may fall this much further. */
  private static final double TREBLE_ALLOWANCE_DB = 6;

  /** Past this the filter holds little but noise, and the figure means nothing. */
  private static final double GONE_DB = 30;

  /** In terms of {@link PathEvidence#significance}. */
  private static final double CLEAR = 3;

  /** Short readings fail the path after this long if the microphone is too quiet for any room. */
  private static final int CERTAIN_FRAMES = Frames.ofMillis(1000);

  /** After this long if the canceller has settled on the weaker path. */
  private static final int SETTLED_FRAMES = Frames.ofMillis(2000);

  /** After this long if it may still be learning a changed room, under talk. */
  private static final int UNSETTLED_FRAMES = Frames.ofMillis(9000);

  /** A faint path's readings scatter and, under talk, come seconds apart. One must not fail it. */
  private static final int MOST_FRAMES_PER_READING = Frames.ofMillis(700);

  private static final int SETTLING_FRAMES = Frames.ofMillis(2500);
  private static final int WEARING_FRAMES = Frames.ofMillis(12_000);
  private static final int MENDING_FRAMES = Frames.ofMillis(500);

  /** Short readings of any kind withdraw the proof after this long. */
  private static final int UNPROVEN_FRAMES = Frames.ofMillis(3000);

  /** A faint path under loud talk is read only in the pauses, so proof must last between them. */
  private static final int PRESENT_FRAMES = Frames.ofMillis(10_000);

  private static final int RECENT_FRAMES = Frames.ofMillis(45_000);

  /** An amplifier may fall asleep in a silence, and a sound server may take this long to start. */
  private static final int SILENCE_FRAMES = Frames.ofMillis(1000);

  private static final int START_FRAMES = Frames.ofMillis(2500);

  /** As the masker fades, the echo is all reverberation, which the filter knows least. */
  private static final double TAIL = Levels.powerRatio(-12);

  private static final double DECAY = Levels.powerRatio(-0.3);

  /** After a silence the cards have drifted apart, and the canceller needs this long to follow. */
  private static final int REALIGNING_FRAMES = Frames.ofMillis(1500);

  private static final long NEVER = Long.MIN_VALUE / 2;

  private final int channel;
  private final PathMeter meter;
  private final PathLearner learner = new PathLearner();
  private final StandbyWatch standby = new StandbyWatch();
  private long soundFrames;
  private long silentFrames;
  private long unsettledAt;
  private long readAt;
  private boolean silentSinceProof;
  private boolean runningShort;
  private int quietReadings;
  private int goodFrames;
  private double loudestLately;
  private double pile;
  private double smoothedGain;
  private double smoothedTreble;

  private volatile long now;
  private volatile long provedAt = NEVER;
  private volatile long shortSince = NEVER;
  private volatile Proof proof = Proof.NEVER_HEARD;
  private volatile double shortfallDb;

  PathCheck(int channel) {
    this.channel = channel;
    meter = new PathMeter(channel);
  }

  void reset(Optional<PathBaseline> baseline) {
    learner.reset(baseline);
    standby.reset();
    meter.restart();
    runningShort = false;
    quietReadings = 0;
    pile = 0;
    shortfallDb = 0;
    provedAt = NEVER;
    shortSince = NEVER;
    proof = baseline.isPresent() ? Proof.AWAITED : Proof.NEVER_HEARD;
  }

  /**
   * Takes a frame.
   *
   * @param playedPower what should now be arriving from this loudspeaker, before the path's gain
   * @param loud whether the masker is at its full level
   */
  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
  void observe(
      PathEvidence paths, float[] error, double errorPower, double playedPower, boolean loud) {
    now++;
    if (!paths.locked() || paths.learning(channel)) {
      unsettledAt = now;
    }
    loudestLately = Math.max(playedPower, DECAY * loudestLately + Levels.TINY);
    if (playedPower > 0) {
      silentFrames = 0;
      soundFrames++;
      boolean inATail = playedPower < TAIL * loudestLately;
      if (!inATail && meter.accept(paths, error, errorPower, playedPower * learner.gain())) {
        learner.learn(meter, paths.significance(channel) > CLEAR, soundFrames);
        read();
      }
      weigh(loud);
      standby.observe(loud, runningShort, quietReadings > 0 && soundFrames > START_FRAMES);
    } else if (++silentFrames == SILENCE_FRAMES) {
      silentSinceProof = true;
      meter.restart();
      standby.observeSilence();
    }
    proof = judge();
  }

  Proof proof() {
    return proof;
  }

  /** Whether the latest reading was short. */
  boolean runningShort() {
    return runningShort;
  }

  /** Whether it should be heard and is not, so that only the full masker can settle the matter. */
  boolean unproven() {
    return proof == Proof.AWAITED
        || proof == Proof.FAILED
        || (runningShort && now - shortSince > REALIGNING_FRAMES);
  }

  /** Whether it is heard, and more sound is needed for its baseline. */
  boolean learning() {
    return learner.gain() > 0 && !learner.settled();
  }

  boolean everProved() {
    return provedAt != NEVER;
  }

  long framesSinceProof() {
    return now - provedAt;
  }

  double shortfallDb() {
    return shortfallDb;
  }

  StandbyWatch standby() {
    return standby;
  }

  /** Allocates, so it is not for the audio threads. */
  PathStatus status() {
    long since = shortSince;
    long failingMillis = since == NEVER ? 0 : (now - since) * 1000 / Frames.PER_SECOND;
    return new PathStatus(proof, shortfallDb, failingMillis, standby.sleeps(), learner.baseline());
  }

  private void read() {
    if (learner.gain() == 0) {
      return;
    }
    double db = shortfallDb(meter.gain(), meter.trebleGain());
    boolean fellShort = !(db < (proof == Proof.FAILED ? MENDED_DB : SHORT_DB));
    double step = fellShort == runningShort && everProved() ? 0.5 : 1;
    smoothedGain += step * (meter.gain() - smoothedGain);
    smoothedTreble += step * (meter.trebleGain() - smoothedTreble);
    readAt = now;
    runningShort = fellShort;
    quietReadings = fellShort && meter.tooQuiet() ? quietReadings + 1 : 0;
    if (!fellShort) {
      provedAt = now;
      silentSinceProof = false;
    } else if (shortSince == NEVER) {
      shortSince = now;
    }
    if (fellShort || proof != Proof.FAILED) {
      show(shortfallDb(smoothedGain, smoothedTreble), fellShort);
    }
  }

  private double shortfallDb(double gain, double trebleGain) {
    double whole = Levels.db(learner.gain()) - Levels.db(gain);
    double treble = Levels.db(learner.trebleGain()) - Levels.db(trebleGain);
    return treble - TREBLE_ALLOWANCE_DB > Math.max(whole, SHORT_DB) ? treble : whole;
  }

  /** The figure moves only by a whole step, so that a fault's words hold still. */
  private void show(double db, boolean fellShort) {
    if (db > GONE_DB) {
      shortfallDb = Double.POSITIVE_INFINITY;
    } else if (!(Math.abs(db - shortfallDb) < 1) || (fellShort && proof != Proof.FAILED)) {
      shortfallDb = Math.rint(db);
    }
  }

  private void weigh(boolean loud) {
    if (runningShort) {
      goodFrames = 0;
      boolean certain = quietReadings > 0 && soundFrames > START_FRAMES;
      boolean settled = now - unsettledAt > SETTLING_FRAMES;
      int frames = certain ? CERTAIN_FRAMES : settled ? SETTLED_FRAMES : UNSETTLED_FRAMES;
      // A faint path reads badly at the idle floor, so only the full masker can fail it.
      boolean counts = certain || (loud && now - readAt < MOST_FRAMES_PER_READING);
      pile = Math.min(1, pile + (counts ? 1.0 / frames : 0));
    } else {
      goodFrames = Math.min(goodFrames + 1, MENDING_FRAMES);
      pile = Math.max(0, pile - 1.0 / WEARING_FRAMES);
      if (goodFrames == MENDING_FRAMES) {
        // A path that has only just mended fails again on half the evidence.
        pile = Math.min(pile, 0.5);
        shortSince = NEVER;
      }
    }
  }

  private Proof judge() {
    long age = now - provedAt;
    if (learner.gain() == 0) {
      return Proof.NEVER_HEARD;
    } else if (pile == 1 || (proof == Proof.FAILED && goodFrames < MENDING_FRAMES)) {
      return Proof.FAILED;
    } else if (age > RECENT_FRAMES || quietReadings > 0) {
      return Proof.AWAITED;
    } else if (runningShort && (proof == Proof.AWAITED || now - shortSince > UNPROVEN_FRAMES)) {
      return Proof.AWAITED;
    }
    return silentSinceProof || age > PRESENT_FRAMES ? Proof.RECENT : Proof.PRESENT;
  }
}
