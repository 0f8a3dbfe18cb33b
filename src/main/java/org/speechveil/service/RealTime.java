package org.speechveil.service;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.NativeCode;

/**
 * Real-time priority for one audio thread, where the system allows it. The thread keeps it only
 * while it is light. On a board that is too slow, or until the JIT has compiled it, it would
 * otherwise starve the compiler, the lamps and the fire alarm's input.
 */
final class RealTime {
  // The unit's LimitRTPRIO must allow the highest. All stay under the kernel's interrupts, at 50.
  static final int PLAYBACK = 20;
  static final int CAPTURE = 19;
  private static final int COLLECTOR = 15;
  private static final int LISTENING = 10;

  private static final int SCHED_OTHER = 0;
  private static final int SCHED_FIFO = 1;
  private static final int CLOCK_THREAD_CPUTIME = 3;
  private static final int REVIEW_FRAMES = 25;

  /** Shares of one core. Two threads at the higher one still leave a fifth of a single core. */
  private static final double RAISE_BELOW = 0.25;

  private static final double LOWER_ABOVE = 0.4;

  private final int priority;

  /** For the calls' arguments; null if the system refuses, or cannot be asked. */
  private @Nullable Memory scratch;

  private boolean raised;
  private int frames;
  private long reviewedAtNanos;
  private long cpuAtReviewNanos;

  /** Raises the calling thread, and with it any thread that it then starts. */
  RealTime(int priority) {
    this.priority = priority;
    try {
      NativeCode.load();
      Memory memory = new Memory(2L * Long.BYTES);
      raised = set(memory, SCHED_FIFO, priority);
      scratch = raised ? memory : null;
      reviewedAtNanos = System.nanoTime();
      cpuAtReviewNanos = cpuNanos(memory);
    } catch (LinkageError e) {
      scratch = null;
    }
  }

  /** Wraps what the listening thread calls for each frame, so that it has the priority too. */
  static LongConsumer listening(LongConsumer eachFrame) {
    return new LongConsumer() {
      private @Nullable RealTime priority;

      @Override
      public void accept(long nanos) {
        if (priority == null) {
          priority = new RealTime(LISTENING);
          priority.raiseCollector();
        }
        eachFrame.accept(nanos);
        priority.frameDone();
      }
    };
  }

  /**
   * Raises the JVM's thread that collects garbage. The audio threads stand still while it works, so
   * it must not wait for a busy program's turn to end.
   */
  private void raiseCollector() {
    Memory memory = scratch;
    if (memory != null) {
      memory.setInt(0, COLLECTOR);
      ProcessLoad.statByThread()
          .forEach(
              (thread, stat) -> {
                if (stat.contains("(VM Thread)")) {
                  Scheduler.schedSetscheduler(thread, SCHED_FIFO, memory);
                }
              });
    }
  }

  /** Whether the system lets this process have real-time priority. */
  boolean allowed() {
    return scratch != null;
  }

  /** The same thread calls this once for each frame. It allocates nothing. */
  void frameDone() {
    Memory memory = scratch;
    if (memory != null && ++frames == REVIEW_FRAMES) {
      long now = System.nanoTime();
      long cpu = cpuNanos(memory);
      double share = (double) (cpu - cpuAtReviewNanos) / (now - reviewedAtNanos);
      if (raised ? share > LOWER_ABOVE : share < RAISE_BELOW) {
        raised = raised ? !set(memory, SCHED_OTHER, 0) : set(memory, SCHED_FIFO, priority);
      }
      frames = 0;
      reviewedAtNanos = now;
      cpuAtReviewNanos = cpu;
    }
  }

  private static boolean set(Pointer memory, int policy, int priority) {
    memory.setInt(0, priority);
    return Scheduler.schedSetscheduler(0, policy, memory) == 0;
  }

  private static long cpuNanos(Pointer time) {
    Scheduler.clockGettime(CLOCK_THREAD_CPUTIME, time);
    return Native.LONG_SIZE == Long.BYTES
        ? time.getLong(0) * 1_000_000_000 + time.getLong(Long.BYTES)
        : time.getInt(0) * 1_000_000_000L + time.getInt(Integer.BYTES);
  }

  /** The C library's calls. For Linux, process 0 is the calling thread. */
  private static final class Scheduler {
    static {
      NativeCode.bind(Scheduler.class, "");
    }

    static native int schedSetscheduler(int process, int policy, Pointer priority);

    static native int clockGettime(int clock, Pointer time);
  }
}
