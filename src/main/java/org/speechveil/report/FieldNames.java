package org.speechveil.report;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speechveil.journal.JournalField;

/** Finds a field by the bytes of its name, without making a string of each name in a journal. */
final class FieldNames {
  /** journald refuses a longer name. */
  static final int MAX_LENGTH = 64;

  private static final Name[][] BY_LENGTH = new Name[MAX_LENGTH + 1][];

  static {
    Arrays.setAll(
        BY_LENGTH,
        length ->
            Arrays.stream(JournalField.values())
                .filter(field -> field.key().length() == length)
                .map(Name::new)
                .toArray(Name[]::new));
  }

  private static final class Name {
    final JournalField field;
    final byte[] bytes;

    Name(JournalField field) {
      this.field = field;
      bytes = field.key().getBytes(StandardCharsets.US_ASCII);
    }
  }

  private FieldNames() {}

  /** Null for a field that the report does not read. */
  static @Nullable JournalField find(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length <= MAX_LENGTH) {
      for (Name name : BY_LENGTH[length]) {
        if (bytes[to - 1] == name.bytes[length - 1]
            && Arrays.equals(bytes, from, to, name.bytes, 0, length)) {
          return name.field;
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
