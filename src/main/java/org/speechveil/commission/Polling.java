package org.speechveil.commission;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for a panel or the daemon, neither of which calls back. */
final class Polling {
  private static final int PER_SECOND = 4;

  private Polling() {}

  /** Whether the condition came true within about so many seconds. */
  static boolean until(int seconds, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (System.nanoTime() - deadline < 0) {
      if (condition.getAsBoolean()) {
        return true;
      }
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1) / PER_SECOND);
    }
    return condition.getAsBoolean();
  }
}
