package org.speechveil.pipeline;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.speechveil.dsp.Frames;
import org.speechveil.echo.LoudspeakerWatch;
import org.speechveil.echo.PathStatus;

/**
 * Makes the microphone keep proving that it hears, and the loudspeakers that they sound. The proof
 * of both is our own sound coming back. Where the idle floor gives none, this asks for a soft probe
 * at intervals and whenever the room's noise changes abruptly. If that is not heard, it asks for
 * the full masker until it is.
 *
 * <p>It belongs to the cancelling stage. Any thread may call the methods that say so.
 */
final class Hearing {
  /** Shorter would be heard as a tic; a microphone that dies quietly is missed for this long. */
  private static final int PROBE_INTERVAL_FRAMES = 20 * Frames.PER_SECOND;

  /** A faint loudspeaker needs this long to be sure of at the probe's level. */
  private static final int LONGEST_PROBE_FRAMES = 10 * Frames.PER_SECOND;

  /** A change of the noise is known a second after it. Proof as new as this came in between. */
  private static final int FRESH_FRAMES = Frames.ofMillis(400);

  /** The fault is placed in its first seconds. A fan that stops later must not move it. */
  private static final int BLAMING_FRAMES = 3 * Frames.PER_SECOND;

  /** A microphone that comes back stays to blame this long, while the loudspeakers are found. */
  private static final int RETURN_FRAMES = 5 * Frames.PER_SECOND;

  /** Our own sound, and a talker's, has left the room after this long. */
  private static final int DECAY_FRAMES = Frames.PER_SECOND;

  /** The first sound needs this long to come round through the cards. */
  private static final int ROUND_TRIP_SAMPLES = 4 * Frames.SIZE;

  private final LoudspeakerWatch loudspeakers;
  private final LineIn lineIn = new LineIn();
  private final Background background = new Background();
  private final NoiseMemory noise = new NoiseMemory();
  private final AtomicReference<@Nullable Baseline> next = new AtomicReference<>();
  private int probeFrames;
  private int failedFrames;
  private long silentAtCount;
  private boolean loud;
  private int silentFrames = DECAY_FRAMES;
  private int unspokenFrames = DECAY_FRAMES;
  private int blamedFrames;

  /** Whether the noise has been measured since the loudspeakers failed, so that blame is placed. */
  private boolean weighed;

  private volatile boolean probing;
  private volatile boolean unproven;
  private volatile @Nullable Deafness deafness;
  private volatile boolean loudspeakerFailed;

  Hearing(LoudspeakerWatch loudspeakers) {
    this.loudspeakers = loudspeakers;
  }

  /** Conditions a raw frame in place, before it is cancelled. */
  void before(float[] frame, boolean loud) {
    Baseline baseline = next.get();
    if (baseline != null) {
      loudspeakers.expect(baseline.paths(), baseline.delayMillis());
      noise.reset(baseline.noiseDbfs());
      next.compareAndSet(baseline, null);
    }
    this.loud = loud;
    loudspeakers.setLoud(loud);
    lineIn.condition(frame);
    background.acceptRaw(frame);
  }

  /**
   * Takes the same frame once it is cancelled.
   *
   * @param playedCount the samples played by the time of its capture. The output may have run long
   *     before the first frame came, so frames of the microphone are no clock for it.
   * @param gain the masker's RMS
   */
  void after(float[] frame, long playedCount, float gain, boolean speech) {
    boolean sounding = gain > 0;
    silentFrames = sounding ? 0 : Math.min(silentFrames + 1, DECAY_FRAMES);
    if (silentFrames == DECAY_FRAMES) {
      silentAtCount = playedCount;
    }
    unspokenFrames = speech ? 0 : Math.min(unspokenFrames + 1, DECAY_FRAMES);
    boolean proven = loudspeakers.anyProven();
    boolean gone = loudspeakers.allShort();
    boolean echoless =
        playedCount - silentAtCount <= ROUND_TRIP_SAMPLES
            || (proven && !loudspeakers.anyLearning());
    if (background.acceptCancelled(frame, echoless && unspokenFrames == DECAY_FRAMES, gain, loud)) {
      review(gone);
    }
    probe(sounding);
    blame(proven);
    unproven = loudspeakers.anyUnproven() || probeFrames == LONGEST_PROBE_FRAMES;
  }

  boolean clipped() {
    return lineIn.clipped();
  }

  /** Replaces the baseline, from the next frame on. Any thread may call. */
  void expect(Baseline baseline) {
    next.set(baseline);
  }

  /** Whether a soft sound is wanted. Any thread may ask. */
  boolean probing() {
    return probing;
  }

  /** Whether the full masker is wanted, since a loudspeaker is not heard. Any thread may ask. */
  boolean unproven() {
    return unproven;
  }

  /** Any thread may ask. */
  @Nullable Deafness deafness() {
    return deafness;
  }

  /** A deaf microphone hears no loudspeaker either, and is not their fault. Any thread may ask. */
  boolean loudspeakerFailed() {
    return loudspeakerFailed;
  }

  /** Any thread may ask. */
  double microphoneDbfs() {
    return lineIn.levelDbfs();
  }

  /** What was given, with what has been learned since. Any thread may ask; it allocates. */
  Baseline baseline(double delayMillis) {
    Baseline waiting = next.get();
    if (waiting != null) {
      return waiting;
    }
    List<PathStatus> paths = loudspeakers.paths();
    return new Baseline(
        paths.stream().map(PathStatus::baseline).toList(), delayMillis, noise.baselineDbfs());
  }

  private void review(boolean gone) {
    if (noise.changed(background) && loudspeakers.framesSinceProof() > FRESH_FRAMES) {
      probing = true;
    }
    weighed = failedFrames > 0;
    if (gone) {
      noise.forgetWaiting();
      if (failedFrames > 0
          && (blamedFrames > 0 || failedFrames < BLAMING_FRAMES)
          && noise.wentToo(background, loudspeakers.leastShortfallDb())) {
        blamedFrames = RETURN_FRAMES;
      }
    } else if (!probing || loudspeakers.anyLearning()) {
      noise.remember(background);
      noise.completeBaseline();
    }
  }

  private void blame(boolean proven) {
    failedFrames = loudspeakers.anyFailed() ? Math.min(failedFrames + 1, BLAMING_FRAMES) : 0;
    Deafness found = lineIn.deafness(proven);
    if (found != null) {
      blamedFrames = RETURN_FRAMES;
    } else {
      blamedFrames = proven && failedFrames == 0 ? 0 : Math.max(0, blamedFrames - 1);
      found = blamedFrames > 0 && failedFrames > 0 ? Deafness.LOST_THE_ROOM : null;
    }
    deafness = found;
    weighed &= failedFrames > 0;
    loudspeakerFailed = weighed && found == null;
  }

  private void probe(boolean sounding) {
    long age = loudspeakers.framesSinceProof();
    if (age > PROBE_INTERVAL_FRAMES || loudspeakers.anyLearning() || loudspeakers.allShort()) {
      probing = true;
    } else if (age < probeFrames || age == 0) {
      probing = false;
    }
    boolean waiting = probing && !loudspeakers.anyLearning();
    probeFrames = waiting ? Math.min(probeFrames + (sounding ? 1 : 0), LONGEST_PROBE_FRAMES) : 0;
  }
}
