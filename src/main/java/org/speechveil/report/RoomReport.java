package org.speechveil.report;

import java.util.List;
import org.speechveil.report.Timeline.Period;

/**
 * One room's part of a report.
 *
 * @param periods at least one, in order, with no gap
 */
record RoomReport(
    String name, String host, String machineId, List<Period> periods, List<String> notes) {

  long sinceMicros() {
    return periods.get(0).fromMicros();
  }

  long untilMicros() {
    return periods.get(periods.size() - 1).toMicros();
  }

  long micros(Share share) {
    return periods.stream()
        .filter(period -> Share.of(period.state().cover()) == share)
        .mapToLong(Period::micros)
        .sum();
  }

  /** A share of the span that never rounds a lapse away, to 0 % or to 100 %. */
  String percent(Share share) {
    long part = micros(share);
    long whole = untilMicros() - sinceMicros();
    double percent = 100.0 * part / whole;
    if (part > 0 && percent < 0.01) {
      return "<0.01 %";
    }
    return "%.2f %%".formatted(part < whole ? Math.min(percent, 99.99) : percent);
  }

  List<Period> lapses() {
    return periods.stream().filter(period -> period.state().isLapse()).toList();
  }

  /** Whether the period was still going on when the span ended. */
  boolean isOngoing(Period period) {
    return period.toMicros() == untilMicros();
  }

  /** A lapse's cause, who brought it about, and whether the span has cut it short. */
  String describe(Period lapse) {
    String source = lapse.state().source();
    String who = source.endsWith(".timer") ? "timer " + source : source.replace('-', ' ');
    return lapse.state().reasons()
        + (source.isEmpty() ? "" : ", from the " + who.replace("gpio panel", "GPIO panel"))
        + (lapse.beganEarlier() ? " (began earlier)" : "")
        + (isOngoing(lapse) ? " (not over by the end)" : "");
  }
}
