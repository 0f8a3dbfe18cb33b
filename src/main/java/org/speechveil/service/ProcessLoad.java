package org.speechveil.service;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The processor time of the whole process, as {@code top} counts it: every thread, the JVM's and
 * the sound libraries' too, and the kernel's work for them. One thread calls {@link #update}.
 */
final class ProcessLoad {
  /** The kernel counts in steps of 10 ms, which over this long is a fifth of a percent. */
  private static final int WINDOW_MILLIS = 5000;

  private static final int FIRST_WINDOW_MILLIS = 1000;
  private static final int MILLIS_PER_TICK = 10;

  /** Of {@code utime} in a {@code stat} file, counted from the field after the name. */
  private static final int USER_TICKS_FIELD = 11;

  private static final Path STAT = Path.of("/proc/self/stat");

  private boolean started;
  private int windowMillis = FIRST_WINDOW_MILLIS;
  private long windowStartMillis;
  private long cpuAtWindowStartMillis;
  private volatile double percent;

  /** Reads the kernel's count once a window, and tells whether it did. */
  boolean update(long nowMillis) {
    boolean due = !started || nowMillis - windowStartMillis >= windowMillis;
    if (due) {
      long cpuMillis = cpuMillis(stat(STAT));
      if (started) {
        percent = 100.0 * (cpuMillis - cpuAtWindowStartMillis) / (nowMillis - windowStartMillis);
        windowMillis = WINDOW_MILLIS;
      }
      started = true;
      windowStartMillis = nowMillis;
      cpuAtWindowStartMillis = cpuMillis;
    }
    return due;
  }

  /** Of one core, over the last five seconds. */
  double percent() {
    return percent;
  }

  /** Each thread's {@code stat} line, by the kernel's number for the thread. */
  static Map<Integer, String> statByThread() {
    Map<Integer, String> stats = new HashMap<>();
    File[] threads = new File("/proc/self/task").listFiles();
    for (File thread : Objects.requireNonNullElse(threads, new File[0])) {
      stats.put(Integer.valueOf(thread.getName()), stat(thread.toPath().resolve("stat")));
    }
    return stats;
  }

  /** A process's or a thread's {@code stat} line, or nothing if it has ended. */
  private static String stat(Path file) {
    try {
      return Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  /** User and system time together. The name before them may hold spaces and brackets. */
  static long cpuMillis(String stat) {
    if (stat.isEmpty()) {
      return 0;
    }
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    return MILLIS_PER_TICK
        * (Long.parseLong(fields[USER_TICKS_FIELD]) + Long.parseLong(fields[USER_TICKS_FIELD + 1]));
  }
}
