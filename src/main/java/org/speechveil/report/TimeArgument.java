package org.speechveil.report;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.io.BadInputException;

/** Reads {@code --since} and {@code --until}, in the forms that users of journalctl know. */
final class TimeArgument {
  private static final Pattern EPOCH = Pattern.compile("@(\\d{1,11}(?:\\.\\d{1,9})?)");
  private static final Pattern AGO = Pattern.compile("-(.+)|(.+) ago");
  private static final Pattern AMOUNT = Pattern.compile(" ?(\\d{1,6}) ?([a-z]+)");
  private static final Pattern DATE_AND_TIME =
      Pattern.compile(
          "(?<date>\\d{4}-\\d\\d-\\d\\d|today|yesterday|tomorrow)?"
              + "(?:(?:^|[ t])(?<hour>\\d\\d?)(?<rest>:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?))?"
              + " ?(?<zone>z|utc|[-+]\\d\\d(?::?\\d\\d)?)?");
  private static final Map<String, Duration> UNITS =
      Map.of(
          "s|secs?|seconds?", Duration.ofSeconds(1),
          "m|mins?|minutes?", Duration.ofMinutes(1),
          "h|hours?", Duration.ofHours(1),
          "d|days?", Duration.ofDays(1),
          "w|weeks?", Duration.ofDays(7),
          "months?", Duration.ofHours(730).plusMinutes(30),
          "y|years?", Duration.ofHours(8766));

  private TimeArgument() {}

  /**
   * In the hour that repeats when summer time ends, a start is the earlier and an end the later.
   */
  static Instant parse(String option, String text, ZonedDateTime now, boolean isEnd) {
    try {
      Instant time = parse(text.strip().toLowerCase(Locale.ROOT), now, isEnd);
      if (time.isBefore(Instant.EPOCH.minus(Duration.ofDays(1)))) {
        throw new DateTimeException("before 1970");
      }
      return time;
    } catch (DateTimeException e) {
      throw new BadInputException(
          "%s \"%s\" is not a time; write it as \"2026-03-31 09:00\", 09:00, yesterday or -2h"
              .formatted(option, text),
          e);
    }
  }

  private static Instant parse(String text, ZonedDateTime now, boolean isEnd) {
    Matcher parts = EPOCH.matcher(text);
    if (text.equals("now")) {
      return now.toInstant();
    } else if (parts.matches()) {
      return Instant.ofEpochMilli(new BigDecimal(parts.group(1)).movePointRight(3).longValue());
    } else if (parts.usePattern(AGO).matches()) {
      return now.toInstant().minus(length(parts.group(parts.group(1) == null ? 2 : 1)));
    } else if (!parts.usePattern(DATE_AND_TIME).matches()
        || (parts.group("date") == null && parts.group("hour") == null)) {
      throw new DateTimeException(text);
    }
    String hour = parts.group("hour");
    LocalTime time =
        hour == null
            ? LocalTime.MIDNIGHT
            : LocalTime.parse(
                "0".repeat(2 - hour.length()) + hour + parts.group("rest").replace(',', '.'));
    String zone = parts.group("zone");
    ZonedDateTime local =
        ZonedDateTime.of(
            date(parts.group("date") == null ? "today" : parts.group("date"), now.toLocalDate()),
            time,
            zone == null ? now.getZone() : ZoneId.of(zone.toUpperCase(Locale.ROOT)));
    return (isEnd ? local.withLaterOffsetAtOverlap() : local).toInstant();
  }

  private static LocalDate date(String text, LocalDate today) {
    return switch (text) {
      case "today" -> today;
      case "yesterday" -> today.minusDays(1);
      case "tomorrow" -> today.plusDays(1);
      default -> LocalDate.parse(text);
    };
  }

  private static Duration length(String text) {
    Duration length = Duration.ZERO;
    Matcher amount = AMOUNT.matcher(text);
    for (int at = 0; at < text.length(); at = amount.end()) {
      if (!amount.region(at, text.length()).lookingAt()) {
        throw new DateTimeException(text);
      }
      Duration unit =
          UNITS.entrySet().stream()
              .filter(names -> amount.group(2).matches(names.getKey()))
              .findFirst()
              .orElseThrow(() -> new DateTimeException(text))
              .getValue();
      length = length.plus(unit.multipliedBy(Long.parseLong(amount.group(1))));
    }
    return length;
  }
}
