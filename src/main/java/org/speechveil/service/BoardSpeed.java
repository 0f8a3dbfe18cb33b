package org.speechveil.service;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Whether this board is fast enough for the settings that the daemon in this process runs with.
 *
 * @param usedPercent how much of the time that there is the daemon takes. That is its busiest
 *     thread's share of a core, or all its threads' share of all cores, whichever is more.
 */
record BoardSpeed(double usedPercent) {
  private static final int MEASURE_MILLIS = 1000;

  /** The rest is for a hot board that slows down, a reload, and the system's own work. */
  private static final double AMPLE_PERCENT = 50;

  private static final double MOST_PERCENT = 80;

  /** Takes a second. The JIT's threads are left out, since they fall idle soon after the start. */
  static BoardSpeed measure() {
    long startMillis = DeviceThread.nowMillis();
    Map<Integer, Long> before = cpuMillisByThread();
    DeviceThread.await(() -> false, MEASURE_MILLIS);
    Map<Integer, Long> after = cpuMillisByThread();
    double millis = DeviceThread.nowMillis() - startMillis;
    List<Double> shares =
        after.entrySet().stream()
            .map(thread -> (thread.getValue() - before.getOrDefault(thread.getKey(), 0L)) / millis)
            .toList();
    return of(shares, Runtime.getRuntime().availableProcessors());
  }

  /** From each thread's share of one core. */
  static BoardSpeed of(Collection<Double> shares, int cores) {
    double busiest = shares.stream().reduce(0.0, Math::max);
    double all = shares.stream().reduce(0.0, Double::sum);
    return new BoardSpeed(100 * Math.max(busiest, all / cores));
  }

  /** Whether there is time to spare. */
  boolean ample() {
    return usedPercent <= AMPLE_PERCENT;
  }

  /** Whether it can be expected to keep up at all. */
  boolean enough() {
    return usedPercent <= MOST_PERCENT;
  }

  /** The finding and its remedy, for {@code doctor}. */
  String words() {
    String used = "these settings take %.0f %% of the time that it has".formatted(usedPercent);
    String remedy =
        "; lower echo.tail-millis, masker.voices or audio.loudspeakers, or use a faster board";
    if (ample()) {
      return "this board is fast enough: " + used;
    }
    return (enough() ? "this board is barely fast enough: " : "this board is too slow: ")
        + used
        + remedy;
  }

  private static Map<Integer, Long> cpuMillisByThread() {
    return ProcessLoad.statByThread().entrySet().stream()
        .filter(thread -> !thread.getValue().contains(" CompilerThre"))
        .collect(
            Collectors.toMap(
                Map.Entry::getKey, thread -> ProcessLoad.cpuMillis(thread.getValue())));
  }
}
