package org.speechveil.service;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A thread that does nothing but wake every 5 ms, at the playback thread's priority. When it wakes
 * late the machine itself stood still, as a virtual one does, and no program could have played.
 */
final class StallWitness implements AutoCloseable {
  private static final int WAKE_MILLIS = 5;
  private static final int STALL_MILLIS = 20;

  private final AtomicInteger stalls = new AtomicInteger();
  private final AtomicLong longestMillis = new AtomicLong();
  private volatile boolean closed;

  StallWitness() {
    new Thread(this::watch, "witness").start();
  }

  @Override
  public void close() {
    closed = true;
    System.out.printf(
        "an idle real-time thread woke %d ms late or more %s times, and at worst %s ms late%n",
        STALL_MILLIS, stalls, longestMillis);
  }

  private void watch() {
    RealTime priority = new RealTime(RealTime.PLAYBACK);
    while (!closed && priority.allowed()) {
      long due = DeviceThread.nowMillis() + WAKE_MILLIS;
      DeviceThread.pause(WAKE_MILLIS);
      long lateMillis = DeviceThread.nowMillis() - due;
      longestMillis.accumulateAndGet(lateMillis, Math::max);
      stalls.addAndGet(lateMillis >= STALL_MILLIS ? 1 : 0);
    }
  }
}
