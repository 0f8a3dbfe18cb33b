package org.speechveil.report;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;

/** Times, lengths and counts as a report shows them. */
final class Words {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);

  /** Control characters, and the marks that turn the direction of the text that follows. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

  private Words() {}

  static ZonedDateTime date(long micros, ZoneId zone) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS).atZone(zone);
  }

  static long micros(Instant instant) {
    return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1000;
  }

  static String time(long micros, ZoneId zone) {
    return TIME.format(date(micros, zone));
  }

  /** To a tenth of a second under a minute, and to a second above. */
  static String length(long micros) {
    if (micros == 0) {
      return "0 s";
    } else if (micros < 50_000) {
      return "<0.1 s";
    } else if (micros < 59_950_000) {
      return "%.1f s".formatted(micros / 1e6);
    }
    Duration length = Duration.ofSeconds(Math.round(micros / 1e6));
    return (part(length.toDays(), "d")
            + part(length.toHoursPart(), "h")
            + part(length.toMinutesPart(), "min")
            + part(length.toSecondsPart(), "s"))
        .strip();
  }

  static String entries(long count) {
    return count + (count == 1 ? " entry" : " entries");
  }

  static String lapses(long count) {
    return (count == 0 ? "no" : count) + (count == 1 ? " lapse" : " lapses");
  }

  /** Text from a journal must not move a terminal's cursor, or forge a line of the report. */
  static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  private static String part(long count, String unit) {
    return count == 0 ? "" : count + " " + unit + " ";
  }
}
