package org.speechveil.report;

import java.util.OptionalLong;

/**
 * The time that a report covers, in microseconds since 1970.
 *
 * @param sinceMicros if empty, each room begins with its first entry
 * @param untilMicros if empty or in the future, the span runs to the present
 * @param presentMicros now for a live journal, and the last entry for an export
 */
record ReportSpan(
    OptionalLong sinceMicros, OptionalLong untilMicros, long nowMicros, long presentMicros) {
  ReportSpan endedBy(long endMicros) {
    long until = Math.min(untilMicros.orElse(endMicros), endMicros);
    return new ReportSpan(sinceMicros, OptionalLong.of(until), nowMicros, presentMicros);
  }
}
