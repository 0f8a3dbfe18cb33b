package org.speechveil.audio;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the unit of a label file whose times are all whole numbers. No such format states its unit,
 * so it is judged from how long the labels are and, if that is known, from the recording.
 *
 * @param recordingSeconds 0 if the recording is not known
 * @param recordingRateHz the file's own sampling rate
 */
record LabelClock(double recordingSeconds, int recordingRateHz) {
  static final double HTK_TICKS_PER_SECOND = 1e7;
  private static final double MILLISECONDS_PER_SECOND = 1000;
  private static final int TIMIT_RATE_HZ = 16_000;

  /** For labels that are read without their recording. */
  static final LabelClock UNKNOWN = new LabelClock(0, TIMIT_RATE_HZ);

  /** A usual label is at least this long: 4 ms in HTK's ticks, and 20 ms in samples. */
  private static final double LEAST_HTK_TICKS = 40_000;

  private static final double LEAST_SAMPLES = 320;

  /** Labels may run this far past the end of their recording. */
  private static final double OVERRUN_SECONDS = 0.5;

  /** A unit that the labels' lengths do not suggest must make them cover this much of it. */
  private static final double LEAST_COVERED_SHARE = 0.8;

  /** How many of the file's units make a second, for labels that hold its numbers as they stand. */
  double unitsPerSecond(List<Label> counted) {
    double end = counted.stream().mapToDouble(Label::end).max().orElse(0);
    if (end <= recordingSeconds + OVERRUN_SECONDS) {
      return 1;
    }
    double suggested = suggestedByLengths(counted, end);
    return Stream.of(
            suggested,
            (double) recordingRateHz,
            (double) TIMIT_RATE_HZ,
            MILLISECONDS_PER_SECOND,
            HTK_TICKS_PER_SECOND)
        .filter(units -> recordingSeconds > 0 && covers(end / units))
        .min(Comparator.comparingDouble(units -> Math.abs(end / units - recordingSeconds)))
        .orElse(suggested);
  }

  private double suggestedByLengths(List<Label> counted, double end) {
    double[] lengths =
        counted.stream().mapToDouble(Label::seconds).filter(units -> units > 0).sorted().toArray();
    double median = lengths.length == 0 ? end : lengths[lengths.length / 2];
    if (end > LabelRows.MAX_SECONDS) {
      return median >= LEAST_HTK_TICKS ? HTK_TICKS_PER_SECOND : recordingRateHz;
    }
    // Half a second of samples is over two hours of seconds.
    return median >= LEAST_SAMPLES && end >= recordingRateHz / 2.0 ? recordingRateHz : 1;
  }

  private boolean covers(double seconds) {
    return seconds >= LEAST_COVERED_SHARE * recordingSeconds
        && seconds <= recordingSeconds + OVERRUN_SECONDS;
  }
}
