package org.speechveil.report;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speechveil.journal.JournalField;

/** Finds a field by the bytes of its name, without making a string of each name in a journal. */
final class FieldNames {
  /** journald refuses a longer name. */
  static final int MAX_LENGTH = 64;

  private static final byte[][] KEYS =
      Arrays.stream(JournalField.values())
          .map(field -> field.key().getBytes(StandardCharsets.US_ASCII))
          .toArray(byte[][]::new);
  private static final JournalField[][] BY_LENGTH = new JournalField[MAX_LENGTH + 1][];

  static {
    Arrays.setAll(
        BY_LENGTH,
        length ->
            Arrays.stream(JournalField.values())
                .filter(field -> field.key().length() == length)
                .toArray(JournalField[]::new));
  }

  private FieldNames() {}

  /** Null for a field that the report does not read. */
  static @Nullable JournalField find(byte[] bytes, int from, int to) {
    if (to - from <= MAX_LENGTH) {
      for (JournalField field : BY_LENGTH[to - from]) {
        byte[] key = KEYS[field.ordinal()];
        if (bytes[to - 1] == key[key.length - 1]
            && Arrays.equals(bytes, from, to, key, 0, key.length)) {
          return field;
        }
      }
    }
    return null;
  }

  static boolean isValid(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      byte letter = bytes[i];
      if (letter != '_' && (letter < 'A' || letter > 'Z') && (letter < '0' || letter > '9')) {
        return false;
      }
    }
    return to - from <= MAX_LENGTH;
  }
}
