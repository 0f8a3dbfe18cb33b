package org.speechveil.service;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** The daemon's devices, each kept going by a thread of its own. */
final class DeviceThreads implements Devices {
  private static final int CLOSE_MILLIS = 500;

  private final Map<Part, DeviceThread> threads = new EnumMap<>(Part.class);
  private final PanelSet panels;

  DeviceThreads(PanelSet panels) {
    this.panels = panels;
    threads.putAll(panels.threads());
  }

  void add(Part part, Supplier<Device> opener) {
    threads.put(part, new DeviceThread(part, opener));
  }

  void start() {
    panels.start();
    threads.forEach(
        (part, thread) -> {
          if (!panels.threads().containsKey(part)) {
            thread.start();
          }
        });
  }

  /** Breaks off any call that is stuck in a driver. */
  void rescue() {
    threads.values().forEach(DeviceThread::rescue);
  }

  /** Whether every device has either started or shown its fault. */
  boolean settled() {
    return threads.values().stream().allMatch(DeviceThread::settled);
  }

  /** Closes the devices, and does not wait long for one that hangs. */
  void stop() {
    threads.values().forEach(DeviceThread::stop);
    DeviceThread.await(() -> threads.values().stream().allMatch(DeviceThread::ended), CLOSE_MILLIS);
  }

  @Override
  public Set<Part> parts() {
    return threads.keySet();
  }

  @Override
  public boolean working(Part card) {
    return Objects.requireNonNull(threads.get(card)).working();
  }

  @Override
  public boolean flowing(Part card) {
    return Objects.requireNonNull(threads.get(card)).workedWithin(Supervisor.FLOWING_MILLIS);
  }

  @Override
  public Map<Part, String> problems() {
    Map<Part, String> problems = new EnumMap<>(Part.class);
    threads.forEach(
        (part, thread) ->
            thread.problem().ifPresent(why -> problems.put(part, panels.explain(part, why))));
    return problems;
  }

  @Override
  public boolean panelsHeardFrom(long nowMillis) {
    return panels.heardFrom(nowMillis);
  }

  /** A slow disk is no reason to restart, which would leave a gap in the sound. */
  @Override
  public boolean hung() {
    return threads.entrySet().stream()
        .anyMatch(entry -> entry.getKey() != Part.STATE && entry.getValue().hung());
  }
}
