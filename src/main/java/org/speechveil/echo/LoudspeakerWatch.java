package org.speechveil.echo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.speechveil.Internal;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.echo.PathStatus.Proof;

/**
 * Holds each loudspeaker to its baseline, by what the microphone hears of it. It belongs to the
 * cancelling stage; any thread may call {@link #paths}, {@link #anyFailed} and {@link #states}.
 */
@Internal
public final class LoudspeakerWatch {
  /** The delay may be out of date, so a sound is expected only once it has played this long too. */
  private static final int MARGIN_SAMPLES = 10 * Frames.SIZE;

  private final PlayedHistory played;
  private final PathCheck[] checks;
  private final Emphasis emphasis = new Emphasis();
  private final float[] frame = new float[Frames.SIZE];
  private int usualDelaySamples;
  private boolean loud;

  public LoudspeakerWatch(PlayedHistory played) {
    this.played = played;
    checks = new PathCheck[played.channels()];
    Arrays.setAll(checks, PathCheck::new);
  }

  /** Starts afresh from the baselines given, by channel, and learns those that are missing. */
  public void expect(List<Optional<PathBaseline>> baselines, double delayMillis) {
    usualDelaySamples = (int) (delayMillis * Frames.RATE / 1000);
    for (int channel = 0; channel < checks.length; channel++) {
      checks[channel].reset(channel < baselines.size() ? baselines.get(channel) : Optional.empty());
    }
  }

  /** Says whether the masker is at its full level. */
  public void setLoud(boolean loud) {
    this.loud = loud;
  }

  /** Takes every frame, with what is left of it after cancelling. */
  void observe(PathEvidence paths, float[] error, long playedCount, boolean playing) {
    double errorPower = Levels.power(error);
    int delay = paths.delaySamples() > 0 ? paths.delaySamples() : usualDelaySamples;
    long arriving = playedCount - Math.max(delay, Frames.SIZE);
    for (int channel = 0; channel < checks.length; channel++) {
      double playedPower =
          playing
              ? Math.min(power(channel, arriving), power(channel, arriving - MARGIN_SAMPLES))
              : 0;
      checks[channel].observe(paths, error, errorPower, playedPower, loud);
    }
  }

  /** Allocates, so it is not for the audio threads. */
  public List<PathStatus> paths() {
    return Arrays.stream(checks).map(PathCheck::status).toList();
  }

  /** Whether a loudspeaker is well under its baseline, or gone. */
  public boolean anyFailed() {
    return any(LoudspeakerState.LOST);
  }

  /** Whether an amplifier must be kept awake. Any thread may ask. */
  public boolean anySleeps() {
    for (PathCheck check : checks) {
      if (check.standby().sleeps()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a loudspeaker that should be heard is not, so that only full sound can settle it. */
  public boolean anyUnproven() {
    for (PathCheck check : checks) {
      if (check.unproven()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether some loudspeaker should be heard, and none is. Only then may the microphone be deaf.
   */
  public boolean allShort() {
    boolean any = false;
    for (PathCheck check : checks) {
      if (check.proof() != Proof.NEVER_HEARD) {
        if (!check.runningShort()) {
          return false;
        }
        any = true;
      }
    }
    return any;
  }

  /** Whether a loudspeaker has lately shown that the microphone hears. */
  public boolean anyProven() {
    for (PathCheck check : checks) {
      if (!check.runningShort()
          && (check.proof() == Proof.PRESENT || check.proof() == Proof.RECENT)) {
        return true;
      }
    }
    return false;
  }

  /** The least that any short path is under its baseline, or infinity. */
  public double leastShortfallDb() {
    double least = Double.POSITIVE_INFINITY;
    for (PathCheck check : checks) {
      least = check.runningShort() ? Math.min(least, check.shortfallDb()) : least;
    }
    return least;
  }

  /** Whether a loudspeaker is heard, and needs more sound for its baseline. */
  public boolean anyLearning() {
    for (PathCheck check : checks) {
      if (check.learning()) {
        return true;
      }
    }
    return false;
  }

  /** The age of the oldest proof, or 0 if no loudspeaker has ever been heard. */
  public long framesSinceProof() {
    long frames = 0;
    for (PathCheck check : checks) {
      if (check.proof() != Proof.NEVER_HEARD) {
        frames = Math.max(frames, check.framesSinceProof());
      }
    }
    return frames;
  }

  List<LoudspeakerState> states() {
    return Arrays.stream(checks).map(LoudspeakerWatch::state).toList();
  }

  boolean any(LoudspeakerState state) {
    for (PathCheck check : checks) {
      if (state(check) == state) {
        return true;
      }
    }
    return false;
  }

  private static LoudspeakerState state(PathCheck check) {
    if (check.proof() == Proof.FAILED) {
      return LoudspeakerState.LOST;
    }
    return check.everProved() ? LoudspeakerState.HEARD : LoudspeakerState.NOT_HEARD;
  }

  private double power(int channel, long from) {
    played.read(channel, from, frame);
    emphasis.apply(frame, frame);
    // The first sample's tilt belongs to another stretch of sound.
    return Levels.power(frame, 1, Frames.SIZE);
  }
}
