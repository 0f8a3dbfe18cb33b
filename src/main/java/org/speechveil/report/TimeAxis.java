package org.speechveil.report;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The span that all the timelines of a page share, and its marks at round local times. */
record TimeAxis(long fromMicros, long toMicros, ZoneId zone) {
  record Mark(long micros, String label) {}

  private record Step(int count, ChronoUnit unit) {}

  private static final int MAX_MARKS = 8;

  /** A label that starts further right would run off the page. */
  private static final double LAST_MARK_PERCENT = 92;

  private static final List<Step> STEPS = new ArrayList<>();

  static {
    addSteps(ChronoUnit.SECONDS, 1, 5, 10, 30);
    addSteps(ChronoUnit.MINUTES, 1, 5, 10, 30);
    addSteps(ChronoUnit.HOURS, 1, 3, 6, 12);
    addSteps(ChronoUnit.DAYS, 1, 2, 7, 14);
    addSteps(ChronoUnit.MONTHS, 1, 2, 6);
    addSteps(ChronoUnit.YEARS, 1, 10, 1000);
  }

  double percent(long micros) {
    return 100.0 * (micros - fromMicros) / (toMicros - fromMicros);
  }

  List<Mark> marks() {
    Duration least = Duration.of((toMicros - fromMicros) / MAX_MARKS, ChronoUnit.MICROS);
    Step step =
        STEPS.stream()
            .filter(each -> each.unit.getDuration().multipliedBy(each.count).compareTo(least) >= 0)
            .findFirst()
            .orElse(STEPS.get(STEPS.size() - 1));
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern(step.unit), Locale.ENGLISH);
    List<Mark> marks = new ArrayList<>();
    ZonedDateTime time = roundStart(Words.date(fromMicros, zone), step.unit);
    for (long micros = Words.micros(time.toInstant());
        percent(micros) < LAST_MARK_PERCENT;
        micros = Words.micros(time.toInstant())) {
      if (micros >= fromMicros) {
        marks.add(new Mark(micros, format.format(time)));
      }
      time = time.plus(step.count, step.unit);
    }
    return marks;
  }

  private static ZonedDateTime roundStart(ZonedDateTime time, ChronoUnit unit) {
    return switch (unit) {
      case SECONDS -> time.truncatedTo(ChronoUnit.MINUTES);
      case MINUTES -> time.truncatedTo(ChronoUnit.HOURS);
      case HOURS, DAYS -> time.truncatedTo(ChronoUnit.DAYS);
      default -> time.truncatedTo(ChronoUnit.DAYS).withDayOfYear(1);
    };
  }

  private static String pattern(ChronoUnit unit) {
    return switch (unit) {
      case SECONDS -> "HH:mm:ss";
      case MINUTES -> "HH:mm";
      case HOURS -> "EEE HH:mm";
      case DAYS -> "EEE d MMM";
      default -> "MMM uuuu";
    };
  }

  private static void addSteps(ChronoUnit unit, int... counts) {
    for (int count : counts) {
      STEPS.add(new Step(count, unit));
    }
  }
}
