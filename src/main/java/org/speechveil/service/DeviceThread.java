package org.speechveil.service;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.BadInputException;

/**
 * Keeps one device going: opens it, steps it, and opens it again for as long as it fails. It never
 * logs. The supervisor reads its state, so the audio threads can be of this kind too.
 *
 * <p>A call into a sound driver or a sound server may never return. Such a thread is left behind,
 * and a new one opens the card again.
 */
final class DeviceThread {
  private static final int RETRY_MILLIS = 500;

  /** Longer than a card's own waits. It doubles with each try, in case the board is only slow. */
  private static final int STUCK_MILLIS = 3000;

  private static final int MAX_DOUBLINGS = 3;

  /** Longer than any honest wait inside an open or a step of a device that is not a card. */
  private static final int HUNG_MILLIS = 5000;

  /** A thread that is left behind may hold the card. After this long, only a restart frees it. */
  private static final int HELD_MILLIS = 60_000;

  private static final int MAX_LEFT_BEHIND = 8;

  /** A longer time between two looks was a pause of the whole process, and not the card's fault. */
  private static final int LONGEST_LOOK_MILLIS = 250;

  private static final Optional<String> NO_ANSWER = Optional.of("its driver does not answer");
  private static final Optional<String> NO_MEMORY =
      Optional.of("internal error; please report java.lang.OutOfMemoryError");

  private final Part part;
  private final Supplier<Device> opener;
  private final List<Worker> leftBehind = new CopyOnWriteArrayList<>();
  private volatile Worker worker;
  private volatile boolean working;
  private volatile Optional<String> problem = Optional.empty();

  // Only the thread that calls rescue() uses these.
  private long lookedAtMillis = nowMillis();
  private long seenBeatMillis;
  private long silentMillis;
  private int doublings;

  DeviceThread(Part part, Supplier<Device> opener) {
    this.part = part;
    this.opener = opener;
    worker = new Worker();
  }

  /** The daemon's only clock. It is monotonic, so setting the date does not move it. */
  static long nowMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  static void pause(int millis) {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
  }

  /** Waits for a condition, but no longer than the limit. */
  static void await(BooleanSupplier condition, int limitMillis) {
    long deadline = nowMillis() + limitMillis;
    while (!condition.getAsBoolean() && nowMillis() < deadline) {
      pause(10);
    }
  }

  void start() {
    worker.start();
  }

  /** Asks the thread to close its device and end. */
  void stop() {
    worker.dismiss();
  }

  boolean ended() {
    return !worker.thread.isAlive();
  }

  /** Whether the first attempt has either worked or failed. */
  boolean settled() {
    return working || problem().isPresent();
  }

  /** Whether the device works, and has finished a step within the given time. */
  boolean workedWithin(int millis) {
    return working && nowMillis() - worker.beatMillis <= millis;
  }

  boolean working() {
    return working;
  }

  /** Replaces a card's thread if it is stuck. One thread calls it, several times a second. */
  void rescue() {
    rescue(nowMillis());
  }

  void rescue(long nowMillis) {
    Worker current = worker;
    long beatMillis = current.beatMillis;
    long sinceLook = Math.min(nowMillis - lookedAtMillis, LONGEST_LOOK_MILLIS);
    silentMillis = beatMillis == seenBeatMillis ? silentMillis + sinceLook : 0;
    seenBeatMillis = beatMillis;
    lookedAtMillis = nowMillis;
    doublings = working ? 0 : doublings;
    if (isCard() && silentMillis > STUCK_MILLIS << doublings && current.mayBeReplaced()) {
      replace(current);
    }
  }

  /** Whether only a restart can help. A thread that waits for a missing device is not hung. */
  boolean hung() {
    if (!isCard()) {
      return nowMillis() - worker.beatMillis > HUNG_MILLIS;
    }
    return !working
        && (leftBehind.size() >= MAX_LEFT_BEHIND
            || leftBehind.stream().anyMatch(Worker::holdsCard));
  }

  /** The failure stays until the device has shown again that it works. */
  Optional<String> problem() {
    return hung() ? Optional.of("its driver does not answer; restart the service") : problem;
  }

  private boolean isCard() {
    return part == Part.OUTPUT || part == Part.MICROPHONE;
  }

  private void replace(Worker stuck) {
    leftBehind.add(stuck);
    stuck.dismiss();
    Device device = stuck.device;
    if (device != null) {
      device.abort();
    }
    problem = NO_ANSWER;
    working = false;
    silentMillis = 0;
    doublings = Math.min(doublings + 1, MAX_DOUBLINGS);
    worker = new Worker();
    worker.start();
  }

  /** One thread's turn at the device. Once dismissed, it changes nothing that others read. */
  private final class Worker {
    private final Thread thread = new Thread(this::run, part.word());
    private volatile boolean dismissed;
    private volatile long beatMillis = nowMillis();
    private volatile @Nullable Device device;

    void start() {
      beatMillis = nowMillis();
      thread.setDaemon(true);
      thread.start();
    }

    void dismiss() {
      dismissed = true;
      LockSupport.unpark(thread);
    }

    boolean mayBeReplaced() {
      return thread.isAlive() && !dismissed && leftBehind.size() < MAX_LEFT_BEHIND;
    }

    boolean holdsCard() {
      return device != null && nowMillis() - beatMillis > HELD_MILLIS;
    }

    private void run() {
      while (!dismissed) {
        try (Device opened = opener.get()) {
          device = opened;
          use(opened);
        } catch (Throwable e) {
          fail(e);
        }
        device = null;
        beatMillis = nowMillis();
        if (!dismissed) {
          pause(RETRY_MILLIS);
        }
      }
      leftBehind.remove(this);
    }

    private void use(Device opened) {
      try {
        beatMillis = nowMillis();
        while (!dismissed) {
          step(opened);
        }
      } catch (Throwable e) {
        fail(e); // Before the device is closed, which may take a while.
      }
    }

    /** Apart from its loop, which is entered only once and so stays with the interpreter. */
    private void step(Device opened) {
      if (opened.step() && !dismissed) {
        working = true;
        problem = opened.complaint();
      }
      beatMillis = nowMillis();
    }

    private void fail(Throwable error) {
      if (dismissed) {
        return;
      }
      working = false;
      try {
        boolean worded =
            error instanceof UncheckedIOException || error instanceof BadInputException;
        problem =
            Optional.of(
                worded
                    ? String.valueOf(error.getMessage())
                    : "internal error; please report " + EngineFaults.thrown(error));
      } catch (OutOfMemoryError e) {
        problem = NO_MEMORY;
      }
    }
  }
}
