package org.speechveil.echo;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speechveil.Internal;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Takes the loudspeakers out of the microphone, and knows how far it can be trusted.
 *
 * <p>It is either searching or locked. While searching it passes the microphone through, and the
 * {@link Correlator} looks for the masker in it twice a second. Once the {@link Alignment} has
 * locked, the {@link RoomFilter} subtracts the echo and the correlator looks at what is left.
 * Masker found there means that the room has changed, and makes the filter learn faster. A filter
 * that does more harm than good, by its {@link Balance}, sends the canceller back to searching.
 *
 * <p>Called from the cancelling stage only, apart from {@link #status} and {@link
 * #lostLoudspeaker}.
 */
public final class EchoCanceller {
  /** Only the early echo is measured, and too much doubt costs less than too little. */
  private static final double DOUBT_PER_SHARE = 3;

  /** Looks in a row that must find the filter in the wrong place before it is moved. */
  private static final int MISPLACED_LOOKS = 6;

  /** Playback has stopped if it stands still for longer than any burst of captured frames. */
  private static final int STOPPED_FRAMES = 25;

  private final PlayedHistory played;
  private final RoomFilter filter;
  private final Alignment alignment;
  private final Correlator correlator;
  private final LoudspeakerWatch loudspeakers;
  private final ResidualEcho residual = new ResidualEcho();
  private final Balance balance = new Balance();
  private final Emphasis emphasis = new Emphasis();
  private final Emphasis deemphasis = new Emphasis();
  private final float[] echo = new float[Frames.SIZE];
  private final float[] lastPlayed = new float[Frames.SIZE];
  private final PathEvidence evidence = new Evidence();
  private final boolean[] learning;
  private boolean locked;
  private int learnFrames;
  private int framesToLook = Correlator.WINDOW_FRAMES;
  private int misplacedLooks;
  private long lastPlayedCount;
  private long framesSincePlayed;
  private volatile double delayMillis;
  private volatile double driftPpm;
  private volatile double removedDb;
  private volatile @Nullable DeviceTrouble trouble;
  private volatile double troubleFigure;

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
    alignment = new Alignment(played, filter);
    correlator = new Correlator(played);
    learnFrames = Frames.ofMillis(settings.learnMillis());
  }

  /** Accounts for frames of the microphone that never arrived. */
  public void skip(int frames) {
    if (locked && frames > 0) {
      alignment.skip(frames);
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
    emphasis.apply(frame, frame);
    if (locked) {
      subtract(frame);
      residual.update(filter, loud, clipped, left);
      balance.update(echo, frame, loud);
      if (balance.broken() || alignment.adrift(playedCount)) {
        unlock();
      }
    } else {
      filter.observe(frame);
      Arrays.fill(left, 0);
    }
    correlator.push(frame);
    boolean playing = playing(playedCount);
    loudspeakers.observe(evidence, frame, playedCount, playing);
    deemphasis.undo(frame, frame);
    lookWhenDue(playedCount, playing);
  }

  /** Whether what is left may be echo that looks like speech, or may hide speech. */
  public boolean unsure() {
    return learnFrames > 0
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
    return trouble;
  }

  /** The size of the latest {@link #trouble}, in the unit that it names. */
  @Internal
  public double troubleFigure() {
    return troubleFigure;
  }

  /** Allocates, so it is not for the audio threads. */
  public EchoStatus status() {
    return loudspeakers.any(LoudspeakerState.HEARD)
        ? new EchoStatus(delayMillis, driftPpm, removedDb, loudspeakers.states())
        : new EchoStatus(0, 0, 0, loudspeakers.states());
  }

  private void subtract(float[] frame) {
    alignment.advance();
    filter.predict(echo);
    for (int i = 0; i < Frames.SIZE; i++) {
      frame[i] -= echo[i];
    }
    filter.observe(frame);
    filter.correct();
    alignment.track();
  }

  private void unlock() {
    locked = false;
    balance.reset();
    framesToLook = Correlator.WINDOW_FRAMES;
  }

  /** Looks after each whole window of sound. Silence teaches nothing, so it does not count. */
  private void lookWhenDue(long playedCount, boolean playing) {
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
      review(alignment.lag(playedCount));
    } else {
      locked = alignment.acquire(correlator, playedCount, misplacedLooks < MISPLACED_LOOKS);
      misplacedLooks = 0;
    }
    publish(playedCount);
  }

  private boolean playing(long playedCount) {
    framesSincePlayed = playedCount == lastPlayedCount ? framesSincePlayed + 1 : 0;
    lastPlayedCount = playedCount;
    played.read(0, playedCount - Frames.SIZE, lastPlayed);
    return framesSincePlayed < STOPPED_FRAMES && Levels.power(lastPlayed) > 0;
  }

  private void review(double lag) {
    boolean hearsAny = false;
    for (int channel = 0; channel < played.channels(); channel++) {
      double share = correlator.share(channel, (long) lag);
      if (share > 0) {
        filter.doubt(channel, Math.min(1, DOUBT_PER_SHARE * share));
      }
      hearsAny |= filter.path(channel).significance() > 1;
    }
    int arrival = correlator.firstArrival();
    boolean misplaced = arrival >= 0 && (arrival < lag || !hearsAny);
    misplacedLooks = misplaced ? misplacedLooks + 1 : 0;
    if (misplacedLooks == MISPLACED_LOOKS) {
      unlock();
    }
  }

  private void publish(long playedCount) {
    for (int channel = 0; channel < played.channels(); channel++) {
      learning[channel] =
          locked && correlator.share(channel, (long) alignment.lag(playedCount)) > 0;
    }
    removedDb = balance.removedDb();
    if (locked) {
      delayMillis = alignment.delayMillis(playedCount);
      driftPpm = alignment.driftPpm();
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
