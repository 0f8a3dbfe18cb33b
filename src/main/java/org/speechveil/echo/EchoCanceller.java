package org.speechveil.echo;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speechveil.Internal;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.EchoEstimate;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.Tuning.Filter;

/**
 * Takes the loudspeakers out of the microphone, and knows how far it can be trusted.
 *
 * <p>It is either searching or locked. While searching it passes the microphone through, and the
 * {@link Correlator} looks for the masker in it twice a second. Once the {@link DelayTracker} has
 * locked, the {@link RoomFilter} subtracts the echo and the correlator looks at what is left.
 * Masker found there means that the room has changed, and makes the filter learn faster. A filter
 * that does more harm than good, by its {@link RemovalMeter}, sends the canceller back to
 * searching.
 *
 * <p>Called from the cancelling stage only, apart from {@link #status} and {@link
 * #lostLoudspeaker}.
 */
public final class EchoCanceller {

  /** With less removed, and masker still to be found in the rest, the filter is not keeping up. */
  private static final double POORLY_REMOVED_DB = 10;

  /** A filter that has locked on to nothing seems to remove up to this. */
  private static final double CHANCE_REMOVED_DB = 3;

  /** Masker found in the first looks after locking is no sign of a restless room. */
  private static final int SETTLING_LOOKS = 5;

  /** Playback has stopped if it stands still for longer than any burst of captured frames. */
  private static final int STOPPED_FRAMES = 25;

  private final PlayedHistory played;
  private final RoomFilter filter;
  private final DelayTracker delayTracker;
  private final Correlator correlator;
  private final LoudspeakerWatch loudspeakers;
  private final ResidualEcho residual = new ResidualEcho();
  private final RemovalMeter removal = new RemovalMeter();
  private final Emphasis emphasis = new Emphasis();
  private final Emphasis deemphasis = new Emphasis();
  private final float[] echo = new float[Frames.SIZE];
  private final float[] lastPlayed = new float[Frames.SIZE];
  private final PathEvidence evidence = new Evidence();
  private final EchoEstimate estimate = new EchoEstimate();
  private final DeviceWatch devices;
  private final boolean[] missing;
  private final boolean[] learning;
  private boolean locked;
  private boolean found;
  private int learnFrames;
  private int framesToLook = Correlator.WINDOW_FRAMES;
  private int misplacedLooks;
  private int emptyLooks;
  private int settlingLooks;
  private long lastPlayedCount;
  private long framesSincePlayed;
  private volatile double delayMillis;
  private volatile double driftPpm;
  private volatile double removedDb;

  public EchoCanceller(EchoSettings settings, PlayedHistory played) {
    this(settings, played, new LoudspeakerWatch(played));
  }

  /** With a watch that outlives the canceller. */
  @Internal
  public EchoCanceller(EchoSettings settings, PlayedHistory played, LoudspeakerWatch loudspeakers) {
    this.played = played;
    this.loudspeakers = loudspeakers;
    learning = new boolean[played.channels()];
    filter = new RoomFilter(played.channels(), settings.tailMillis());
    delayTracker = new DelayTracker(played, filter);
    correlator = new Correlator(played);
    devices = new DeviceWatch(correlator, played.channels());
    missing = new boolean[played.channels()];
    learnFrames = Frames.ofMillis(settings.learnMillis());
  }

  /** Accounts for frames of the microphone that never arrived. */
  public void skip(int frames) {
    if (locked && frames > 0) {
      delayTracker.skip(frames);
    }
  }

  /**
   * Cancels one frame in place.
   *
   * @param playedCount the samples played by the time that the frame was captured
   * @param loud whether the masker has been at its full level for long enough to fill the room
   * @param clipped whether the microphone has just clipped
   * @param left receives the echo that remains in each of the {@link Bands}
   */
  public void cancel(float[] frame, long playedCount, boolean loud, boolean clipped, float[] left) {
    cancel(frame, playedCount, loud, clipped, estimate);
    System.arraycopy(estimate.residual, 0, left, 0, Bands.COUNT);
  }

  /** As the other {@code cancel}, with all that the detectors can use. */
  @Internal
  public void cancel(
      float[] frame, long playedCount, boolean loud, boolean clipped, EchoEstimate left) {
    emphasis.apply(frame, frame);
    boolean wasLocked = locked;
    if (locked) {
      subtract(frame);
      residual.update(filter, loud, clipped, delayTracker.coasted(), left);
      removal.update(echo, frame, residual.missedPower(), loud);
      if (!clipped) {
        devices.gain.update(removal, filter.playedPower());
      }
      if (removal.broken() || delayTracker.adrift(playedCount)) {
        unlock();
      }
    } else {
      filter.observe(frame);
      left.clear();
    }
    double errorPower = wasLocked ? removal.latestError() : Levels.power(frame);
    // A lock that chance made has a delay too.
    double heardDelayMillis = locked && loudspeakers.any(LoudspeakerState.HEARD) ? delayMillis : 0;
    devices.update(
        errorPower, wasLocked && !locked, failing(), removal.removedDb(), heardDelayMillis);
    if (loud) {
      devices.strays.step();
    }
    correlator.push(frame);
    boolean playing = playing(playedCount);
    loudspeakers.observe(evidence, frame, playedCount, playing);
    deemphasis.undo(frame, frame);
    lookWhenDue(playedCount, playing, loud);
  }

  /** Whether what is left may be echo that looks like speech, or may hide speech. */
  public boolean unsure() {
    return learnFrames > 0
        || trouble() != null
        || lostLoudspeaker()
        || (locked ? residual.hidesTalkers() : loudspeakers.any(LoudspeakerState.HEARD));
  }

  /** Whether a loudspeaker that was heard has gone quiet. */
  public boolean lostLoudspeaker() {
    return loudspeakers.any(LoudspeakerState.LOST);
  }

  /** What is wrong with the devices, if anything. Any thread may ask. */
  @Internal
  public @Nullable DeviceTrouble trouble() {
    return devices.trouble();
  }

  /** The size of the latest {@link #trouble}, in the unit that it names. */
  @Internal
  public double troubleFigure() {
    return devices.figure();
  }

  /** Allocates, so it is not for the audio threads. */
  public EchoStatus status() {
    return loudspeakers.any(LoudspeakerState.HEARD)
        ? new EchoStatus(delayMillis, driftPpm, removedDb, loudspeakers.states())
        : new EchoStatus(0, 0, 0, loudspeakers.states());
  }

  private boolean failing() {
    return locked && residual.hidesTalkers();
  }

  private void subtract(float[] frame) {
    delayTracker.advance();
    filter.predict(echo);
    for (int i = 0; i < Frames.SIZE; i++) {
      frame[i] -= echo[i];
    }
    filter.observe(frame);
    filter.correct();
    delayTracker.track();
  }

  private void unlock() {
    locked = false;
    removal.reset();
    framesToLook = Correlator.WINDOW_FRAMES;
  }

  /** Looks after each whole window of sound. Silence teaches nothing, so it does not count. */
  private void lookWhenDue(long playedCount, boolean playing, boolean loud) {
    if (!playing) {
      framesToLook = Correlator.WINDOW_FRAMES;
      return;
    }
    learnFrames = Math.max(0, learnFrames - 1);
    if (--framesToLook > 0) {
      return;
    }
    framesToLook = Correlator.WINDOW_FRAMES;
    correlator.look(playedCount);
    if (locked) {
      review(delayTracker.lag(playedCount), loud);
    } else {
      locked =
          believable()
              && delayTracker.acquire(
                  correlator, playedCount, misplacedLooks < Filter.MISPLACED_LOOKS);
      misplacedLooks = 0;
      emptyLooks = 0;
      settlingLooks = SETTLING_LOOKS;
      Arrays.fill(missing, true);
    }
    devices.strays.looked(playedCount, missing);
    publish(playedCount);
  }

  /**
   * A voice now and then resembles the masker, and a lock on it means seconds of doubt. So an echo
   * that did not show at the start must be found twice in a row.
   */
  private boolean believable() {
    boolean foundBefore = found;
    found = correlator.firstArrival() >= 0;
    return foundBefore || learnFrames > 0 || loudspeakers.any(LoudspeakerState.HEARD);
  }

  private boolean playing(long playedCount) {
    framesSincePlayed = playedCount == lastPlayedCount ? framesSincePlayed + 1 : 0;
    lastPlayedCount = playedCount;
    played.read(0, playedCount - Frames.SIZE, lastPlayed);
    return framesSincePlayed < STOPPED_FRAMES && Levels.power(lastPlayed) > 0;
  }

  private void review(double lag, boolean loud) {
    double shares = 0;
    boolean hearsAny = false;
    boolean calm = !residual.hidesTalkers();
    for (int channel = 0; channel < played.channels(); channel++) {
      double share = correlator.share(channel, (long) lag);
      if (share > 0) {
        calm = false;
        shares += share;
        relearn(channel, Math.min(1, Filter.UNCERTAINTY_PER_SHARE * share));
      }
      boolean heard = filter.path(channel).significance() > 1;
      hearsAny |= heard;
      missing[channel] =
          !heard || removal.removedDb() < (share > 0 ? POORLY_REMOVED_DB : CHANCE_REMOVED_DB);
      calm &= heard;
    }
    if (settlingLooks > 0) {
      settlingLooks--;
    } else if (loud || shares > 0) {
      residual.found(shares);
    }
    int arrival = correlator.firstArrival();
    if (wronglyLocked(arrival, lag, hearsAny)) {
      unlock();
    } else if (calm && arrival < 0 && learnFrames == 0) {
      framesToLook = Filter.CALM_LOOK_FRAMES;
    }
  }

  /**
   * A voice now and then resembles the masker. Beside a faint echo, one such look would let the
   * filter learn the talker, so a change that outweighs the echo must be found twice in a row.
   */
  private void relearn(int channel, double shareOfError) {
    if (learning[channel] || !removal.outweighsEcho(shareOfError)) {
      filter.raiseUncertainty(channel, shareOfError);
    }
  }

  /**
   * Whether look after look finds the echo outside the filter, or nowhere. Talk that starts as the
   * masker rises can pass for an echo in one look, but not in the next.
   */
  private boolean wronglyLocked(int arrival, double lag, boolean hearsAny) {
    boolean misplaced = arrival >= 0 && (arrival < lag || !hearsAny);
    boolean empty = arrival < 0 && !hearsAny && !loudspeakers.any(LoudspeakerState.HEARD);
    misplacedLooks = misplaced ? misplacedLooks + 1 : 0;
    emptyLooks = empty ? emptyLooks + 1 : 0;
    return misplacedLooks == Filter.MISPLACED_LOOKS || emptyLooks == Filter.EMPTY_LOOKS;
  }

  private void publish(long playedCount) {
    for (int channel = 0; channel < played.channels(); channel++) {
      learning[channel] =
          locked && correlator.share(channel, (long) delayTracker.lag(playedCount)) > 0;
    }
    removedDb = removal.removedDb();
    if (locked) {
      delayMillis = delayTracker.delayMillis(playedCount);
      driftPpm = delayTracker.driftPpm();
    }
  }

  private final class Evidence implements PathEvidence {
    @Override
    public boolean locked() {
      return locked;
    }

    @Override
    public float[] predictedEcho(int channel) {
      return filter.echoOf(channel);
    }

    @Override
    public void bandGains(int channel, float[] gains) {
      filter.path(channel).bandGains(gains);
    }

    @Override
    public double significance(int channel) {
      return filter.path(channel).significance();
    }

    @Override
    public boolean learning(int channel) {
      return learning[channel];
    }

    @Override
    public int delaySamples() {
      return (int) (delayMillis * Frames.RATE / 1000);
    }
  }
}
