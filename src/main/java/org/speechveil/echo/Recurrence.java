package org.speechveil.echo;

import org.speechveil.dsp.Frames;

/** Tells an event that keeps coming back from one that happens now and then. */
final class Recurrence {
  private final int leastEvents;
  private final int longestGapFrames;
  private long events;
  private long runFrames;
  private int gapFrames;

  Recurrence(int leastEvents, int longestGapSeconds) {
    this.leastEvents = leastEvents;
    longestGapFrames = longestGapSeconds * Frames.PER_SECOND;
  }

  /** Takes every frame. */
  void update(boolean event) {
    if (event) {
      runFrames = events++ == 0 ? 0 : runFrames + gapFrames;
      gapFrames = 0;
    }
    gapFrames = Math.min(gapFrames + 1, longestGapFrames);
    events = gapFrames == longestGapFrames ? 0 : events;
  }

  boolean recurs() {
    return events >= leastEvents;
  }

  double perMinute() {
    return 60.0 * Frames.PER_SECOND * (events - 1) / Math.max(1, runFrames);
  }
}
