package org.speechveil.echo;

import org.speechveil.dsp.Frames;

/**
 * Keeps what was played in line with what is heard. It finds the delay, hands the filter a
 * reference that starts just before the first sound arrives, and follows the clocks' drift.
 *
 * <p>When the line-up is lost, it first asks whether the old room is still there at another delay,
 * as it is after a dropout. Then nothing needs to be learned again.
 */
final class DelayTracker {
  /** The filter starts this long before the first arrival: 15 ms, or 5 m of air. */
  private static final int LEAD = 240;

  /** The reference cannot be read any closer to what is being played. */
  private static final int LEAST_LAG = Reference.LOOK_AHEAD + 8;

  /** An old room that fitted and broke again this soon did not really fit. */
  private static final int PROBATION_FRAMES = Frames.PER_SECOND;

  /** After this much silence the cards may be a sample apart, and it takes so long to follow. */
  private static final int COASTING_FRAMES = Frames.ofMillis(1000);

  private static final int RETIMING_FRAMES = Frames.ofMillis(500);

  private final Reference reference;
  private final RoomFilter filter;
  private final DriftTracker drift = new DriftTracker();
  private int probationFrames;
  private long silentFrames;
  private int retimingFrames;
  private int lead;

  DelayTracker(PlayedHistory played, RoomFilter filter) {
    reference = new Reference(played);
    this.filter = filter;
  }

  /** Gives the filter the next frame of the reference. */
  void advance() {
    filter.push(reference.next(drift.slip()));
    probationFrames = Math.max(0, probationFrames - 1);
  }

  /** Learns the timing from the filter's latest correction, or coasts if nothing is sounding. */
  void track() {
    if (filter.playedPower() > 0) {
      silentFrames = 0;
      retimingFrames = Math.max(0, retimingFrames - 1);
    } else if (++silentFrames > COASTING_FRAMES) {
      retimingFrames = RETIMING_FRAMES;
      drift.loosen(silentFrames);
    }
    drift.update(filter);
  }

  /** Whether the timing has run on through a silence, and has not yet been found again. */
  boolean coasted() {
    return retimingFrames > 0;
  }

  /** Passes over the frames that the microphone lost. */
  void skip(int frames) {
    seek(frames * (Frames.SIZE + drift.steadySlip()));
  }

  /**
   * Lines up with what the correlator has just heard, if anything.
   *
   * @param mayFit whether the filter's old responses are worth trying
   */
  boolean acquire(Correlator correlator, long playedCount, boolean mayFit) {
    int arrival = correlator.firstArrival();
    if (arrival < 0) {
      return false;
    }
    double fitted = mayFit && probationFrames == 0 ? correlator.fit(filter, arrival) : Double.NaN;
    if (fitted >= LEAST_LAG && fitted <= arrival) {
      seek(lag(playedCount) - fitted);
      probationFrames = PROBATION_FRAMES;
    } else {
      lead = Math.min(LEAD, arrival - LEAST_LAG);
      seek(lag(playedCount) - (arrival - lead));
      probationFrames = 0;
      filter.startAfresh(correlator.echoShare(arrival));
    }
    drift.restart();
    return true;
  }

  /** The {@link Correlator}'s lag at which the filter starts. */
  double lag(long playedCount) {
    return reference.distanceTo(playedCount);
  }

  /** Whether one card has run on so long without the other that the reference is out of reach. */
  boolean adrift(long playedCount) {
    double lag = lag(playedCount);
    return lag < -Frames.SIZE || lag > 2 * Correlator.LAGS;
  }

  /** From the engine's output to its input. A frame's echo is sought before its reply is played. */
  double delayMillis(long playedCount) {
    return (lag(playedCount) + lead + Frames.SIZE) * 1000 / Frames.RATE;
  }

  double driftPpm() {
    return drift.steadySlip() / Frames.SIZE * 1e6;
  }

  /** Moves the reference, and refills the filter's input as if it had always been there. */
  private void seek(double samples) {
    int frames = filter.memoryFrames();
    reference.moveBy(samples - frames * (Frames.SIZE + drift.steadySlip()));
    for (int i = 0; i < frames; i++) {
      filter.push(reference.next(drift.steadySlip()));
    }
  }
}
