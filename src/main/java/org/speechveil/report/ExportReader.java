package org.speechveil.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.speechveil.journal.JournalField;

/**
 * Reads systemd's Journal Export Format: {@code NAME=value} lines, with an empty line after each
 * entry. A value that is not plain text follows its name as a 64-bit length and that many bytes.
 * Memory does not grow with the input, and an entry that was cut is dropped and counted.
 */
final class ExportReader {
  /** No value of ours comes near this. Longer ones, such as core dumps, are passed over. */
  private static final int BUFFER_BYTES = 1 << 16;

  /** journald stores no larger field, so a larger length is damage. */
  private static final long MAX_VALUE_BYTES = 768L << 20;

  private final InputStream in;
  private final Ledger ledger;
  private final LogEntry entry = new LogEntry();
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int position;
  private int limit;
  private boolean begun;
  private boolean damaged;

  private ExportReader(InputStream in, Ledger ledger) {
    this.in = in;
    this.ledger = ledger;
  }

  static void read(InputStream in, Ledger ledger) throws IOException {
    new ExportReader(in, ledger).readAll();
  }

  private void readAll() throws IOException {
    for (int end = lineEnd(); end >= 0; end = lineEnd()) {
      int from = position;
      position = end + 1;
      int to = end > from && buffer[end - 1] == '\r' ? end - 1 : end;
      if (to == from) {
        endEntry();
      } else {
        begun = true;
        readField(from, to);
      }
    }
    damaged |= position < limit;
    endEntry();
  }

  private void readField(int from, int to) throws IOException {
    int equals = indexOf('=', from, to);
    if (equals >= 0) {
      set(FieldNames.find(buffer, from, equals), equals + 1, to);
    } else if (FieldNames.isValid(buffer, from, to)) {
      readBinary(FieldNames.find(buffer, from, to));
    } else {
      damaged = true;
    }
  }

  private void readBinary(@Nullable JournalField field) throws IOException {
    long length =
        fill(Long.BYTES)
            ? ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN).getLong(position)
            : -1;
    if (length < 0 || length > MAX_VALUE_BYTES) {
      damaged = true;
      return;
    }
    position += Long.BYTES;
    if (length < BUFFER_BYTES && fill((int) length)) {
      set(field, position, position + (int) length);
    }
    long left = length;
    while (left > 0 && fill(1)) {
      int step = (int) Math.min(left, limit - position);
      position += step;
      left -= step;
    }
    damaged |= !fill(1) || buffer[position++] != '\n';
  }

  private void set(@Nullable JournalField field, int from, int to) {
    if (field == JournalField.WALL_MICROS && entry.has(field)) {
      // An export was cut within an entry, and another was joined to it.
      damaged = true;
      endEntry();
      begun = true;
    }
    if (field != null) {
      entry.set(field, new String(buffer, from, to - from, StandardCharsets.UTF_8));
    }
  }

  private void endEntry() {
    if (damaged) {
      ledger.countDamaged();
    } else if (begun) {
      ledger.add(entry);
    }
    entry.clear();
    begun = false;
    damaged = false;
  }

  /** Where the next line that fits the buffer ends, or -1 at the end of the input. */
  private int lineEnd() throws IOException {
    boolean tooLong = false;
    int searched = 0;
    while (true) {
      int end = indexOf('\n', position + searched, limit);
      if (end >= 0 && !tooLong) {
        return end;
      } else if (end >= 0 || limit - position == BUFFER_BYTES) {
        tooLong = end < 0;
        position = tooLong ? limit : end + 1;
        searched = 0;
      } else {
        searched = limit - position;
        if (!fill(searched + 1)) {
          return -1;
        }
      }
    }
  }

  /** Makes this many unread bytes lie in the buffer. False if the input ends first. */
  private boolean fill(int count) throws IOException {
    if (limit - position < count) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
    }
    while (limit - position < count) {
      int read = in.read(buffer, limit, BUFFER_BYTES - limit);
      if (read < 0) {
        return false;
      }
      limit += read;
    }
    return true;
  }

  private int indexOf(char wanted, int from, int to) {
    for (int i = from; i < to; i++) {
      if (buffer[i] == wanted) {
        return i;
      }
    }
    return -1;
  }
}
