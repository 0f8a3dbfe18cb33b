package org.speechveil.report;

import java.util.EnumMap;
import java.util.Map;
import org.speechveil.journal.JournalField;

/** The fields of one journal entry that a report needs. A reader fills the same one again. */
final class LogEntry {
  /** What {@link #number} gives for a field that is absent or damaged. */
  static final long NO_NUMBER = -1;

  /** As microseconds this is 3,000 years, so sums of times cannot overflow. */
  private static final int MAX_DIGITS = 17;

  private final Map<JournalField, String> values = new EnumMap<>(JournalField.class);

  void clear() {
    values.clear();
  }

  void set(JournalField field, String value) {
    values.put(field, value);
  }

  /** Empty if the field is absent. */
  String text(JournalField field) {
    return values.getOrDefault(field, "");
  }

  boolean has(JournalField field) {
    return !text(field).isEmpty();
  }

  long number(JournalField field) {
    String digits = text(field);
    if (digits.isEmpty() || digits.length() > MAX_DIGITS) {
      return NO_NUMBER;
    }
    long number = 0;
    for (int i = 0; i < digits.length(); i++) {
      char digit = digits.charAt(i);
      if (digit < '0' || digit > '9') {
        return NO_NUMBER;
      }
      number = 10 * number + digit - '0';
    }
    return number;
  }

  /** Whether it has the times and the boot that journald gives every entry. */
  boolean isDated() {
    return has(JournalField.BOOT_ID)
        && number(JournalField.WALL_MICROS) != NO_NUMBER
        && number(JournalField.BOOT_MICROS) != NO_NUMBER;
  }
}
