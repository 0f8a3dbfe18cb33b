package org.speechveil.pipeline;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Watches the listening side from the playback thread, whose frames are its clock. A thread that
 * hangs cannot report so itself.
 */
final class StallWatch {
  /** Longer than any burst in which a card hands over its frames. */
  private static final int STALL_FRAMES = 25;

  /** A lapse stays a fault this long, so that one which comes and goes is one fault. */
  private static final int LINGER_FRAMES = 100;

  final AtomicLong captured = new AtomicLong();
  final AtomicLong dropped = new AtomicLong();
  final AtomicLong heard = new AtomicLong();

  private long lastOffered;
  private int framesWithoutCapture;
  private volatile long frames;
  private volatile long stalledUntil;
  private volatile long behindUntil;

  /** Called for each frame played. */
  void tick() {
    long now = frames + 1;
    long offered = captured.get() + dropped.get();
    framesWithoutCapture = offered == lastOffered ? framesWithoutCapture + 1 : 0;
    lastOffered = offered;
    if (framesWithoutCapture > STALL_FRAMES) {
      framesWithoutCapture = STALL_FRAMES;
      stalledUntil = now + LINGER_FRAMES;
    }
    if (captured.get() - heard.get() > STALL_FRAMES) {
      behindUntil = now + LINGER_FRAMES;
    }
    frames = now;
  }

  long played() {
    return frames;
  }

  boolean stalled() {
    return frames < stalledUntil;
  }

  boolean behind() {
    return frames < behindUntil;
  }
}
