package org.speechveil.service;

import org.HdrHistogram.Histogram;

/** The process's load, and the engine's frame times since the start and the last health line. */
final class LoadMeter {
  private final Meters meters;
  private final ProcessLoad process = new ProcessLoad();
  private final Histogram latest = Meters.emptyHistogram();
  private final Histogram period = Meters.emptyHistogram();
  private final Histogram all = Meters.emptyHistogram();
  private volatile Status.Load sinceStart = new Status.Load(0, 0, 0);

  LoadMeter(Meters meters) {
    this.meters = meters;
  }

  void update(long nowMillis) {
    if (process.update(nowMillis)) {
      collect();
    }
  }

  /** Any thread may ask. */
  Status.Load sinceStart() {
    return sinceStart;
  }

  /** The load since the last call. */
  Status.Load takePeriod() {
    collect();
    Status.Load load = Status.Load.of(process.percent(), period);
    period.reset();
    return load;
  }

  private void collect() {
    meters.takeFrameTimes(latest);
    period.add(latest);
    all.add(latest);
    sinceStart = Status.Load.of(process.percent(), all);
  }
}
