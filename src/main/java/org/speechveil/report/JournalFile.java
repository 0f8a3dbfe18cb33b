package org.speechveil.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.BadInputException;
import org.speechveil.journal.JournalField;

/**
 * Reads a journal file from end to end, as https://systemd.io/JOURNAL_FILE_FORMAT describes it.
 * journalctl takes minutes over a year of a hundred boards ({@code deploy/bench report}), so this
 * reads the common case itself. It gives up on a flag that it does not know, on damage, and on a
 * compressed value that it needs; journalctl then reads that file.
 *
 * <p>A file is a row of objects. A data object holds one {@code NAME=value}, and an entry object
 * holds its times and the offsets of its data objects, which come before it.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from buffer().
final class JournalFile {
  static final String SIGNATURE = "LPKSHHRH";

  /** Where a file stands among others: journald numbers the entries of a series throughout. */
  record Header(String series, long firstNumber, long firstWallMicros) {}

  /** A data object. Its field is null if the report does not read it, or if it is compressed. */
  private record Value(
      long offset, @Nullable JournalField field, String text, boolean compressed) {}

  private static final int HEADER_BYTES = 208;
  private static final int FLAGS_AT = 12;
  private static final int SERIES_AT = 72;
  private static final int FIRST_OBJECT_AT = 88;
  private static final int LAST_OBJECT_AT = 136;
  private static final int FIRST_NUMBER_AT = 168;
  private static final int FIRST_WALL_AT = 184;

  /** Three kinds of compression, keyed hashes, and the compact layout. */
  private static final int KNOWN_FLAGS = 0x1F;

  private static final int COMPACT_FLAG = 0x10;
  private static final int DATA_OBJECT = 1;
  private static final int ENTRY_OBJECT = 3;
  private static final int OBJECT_HEAD_BYTES = 16;
  private static final int ENTRY_HEAD_BYTES = 64;
  private static final int WINDOW_BYTES = 1 << 18;

  /** No value of ours comes near this, so the rest of a longer one is not read. */
  private static final int MAX_DATA_BYTES = 4096;

  /** Enough that the values which every entry repeats are seldom read twice. */
  private static final int CACHED_VALUES = 1 << 13;

  private final FileChannel channel;
  private final Ledger ledger;
  private final LogEntry entry = new LogEntry();
  private final ByteBuffer window = buffer(WINDOW_BYTES);
  private final ByteBuffer lookUp = buffer(MAX_DATA_BYTES);
  private final @Nullable Value[] cache = new Value[CACHED_VALUES];
  private long windowOffset;
  private boolean compact;
  private String series = "";

  private JournalFile(FileChannel channel, Ledger ledger) {
    this.channel = channel;
    this.ledger = ledger;
  }

  static Header headerOf(Path file) {
    ByteBuffer head = buffer(HEADER_BYTES);
    try (FileChannel channel = FileChannel.open(file)) {
      fill(channel, head, 0);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
    head.clear();
    return new Header(
        id(head, SERIES_AT), head.getLong(FIRST_NUMBER_AT), head.getLong(FIRST_WALL_AT));
  }

  /** False if it gave up, which it may do after some entries. */
  static boolean read(Path file, Ledger ledger) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return new JournalFile(channel, ledger).readAll();
    }
  }

  private boolean readAll() throws IOException {
    fill(channel, window, 0);
    if (window.limit() < HEADER_BYTES
        || !SIGNATURE.equals(text(window, 0, SIGNATURE.length()))
        || (window.getInt(FLAGS_AT) & ~KNOWN_FLAGS) != 0) {
      return false;
    }
    compact = (window.getInt(FLAGS_AT) & COMPACT_FLAG) != 0;
    series = id(window, SERIES_AT);
    long lastOffset = window.getLong(LAST_OBJECT_AT);
    long fileBytes = channel.size();
    long offset = window.getLong(FIRST_OBJECT_AT);
    while (offset <= lastOffset) {
      int at = offset < HEADER_BYTES || offset > fileBytes ? -1 : show(offset, OBJECT_HEAD_BYTES);
      long size = at < 0 ? 0 : window.getLong(at + Long.BYTES);
      if (size < OBJECT_HEAD_BYTES
          || size > fileBytes - offset
          || !readObject(window.get(at), offset, size)) {
        return false;
      }
      offset += (size + 7) & ~7L;
    }
    return true;
  }

  private boolean readObject(int type, long offset, long size) throws IOException {
    if (type == DATA_OBJECT) {
      int at = show(offset, (int) Math.min(size, MAX_DATA_BYTES));
      return at >= 0 && remember(window, at, offset) != null;
    } else if (type == ENTRY_OBJECT) {
      int at = size < ENTRY_HEAD_BYTES || size > WINDOW_BYTES ? -1 : show(offset, (int) size);
      return at >= 0 && readEntry(at, (int) size);
    }
    return true;
  }

  private boolean readEntry(int at, int size) throws IOException {
    entry.clear();
    boolean compressed = false;
    int itemBytes = compact ? Integer.BYTES : 2 * Long.BYTES;
    for (int item = at + ENTRY_HEAD_BYTES; item + itemBytes <= at + size; item += itemBytes) {
      Value value =
          valueAt(compact ? Integer.toUnsignedLong(window.getInt(item)) : window.getLong(item));
      if (value == null) {
        return false;
      } else if (value.field != null) {
        entry.set(value.field, value.text);
      }
      compressed |= value.compressed;
    }
    if (compressed && lacksText()) {
      return false;
    }
    entry.set(
        JournalField.CURSOR,
        "s=" + series + ";i=" + Long.toHexString(window.getLong(at + 16)) + ";");
    entry.set(JournalField.WALL_MICROS, Long.toString(window.getLong(at + 24)));
    entry.set(JournalField.BOOT_MICROS, Long.toString(window.getLong(at + 32)));
    entry.set(JournalField.BOOT_ID, id(window, at + 40));
    ledger.add(entry);
    return true;
  }

  /** Whether the entry bears our name, and is without a field that may be long. */
  private boolean lacksText() {
    if (!entry.has(JournalField.FORMAT)) {
      return entry.text(JournalField.IDENTIFIER).equals(JournalField.OUR_IDENTIFIER)
          && !entry.has(JournalField.MESSAGE);
    }
    return !entry.has(JournalField.ROOM)
        || !(entry.has(JournalField.REASONS)
            || entry.text(JournalField.PROTECTION).equals("protected"));
  }

  private @Nullable Value valueAt(long offset) throws IOException {
    Value cached = cache[slot(offset)];
    if (cached != null && cached.offset == offset) {
      return cached;
    } else if (offset < HEADER_BYTES || offset > channel.size()) {
      return null;
    }
    fill(channel, lookUp, offset);
    return remember(lookUp, 0, offset);
  }

  /** Null if there is no whole data object at that place. */
  private @Nullable Value remember(ByteBuffer bytes, int at, long offset) {
    int from = at + (compact ? 72 : 64);
    if (from > bytes.limit() || bytes.get(at) != DATA_OBJECT) {
      return null;
    }
    long to = at + Math.min(bytes.getLong(at + Long.BYTES), MAX_DATA_BYTES);
    if (to < from || to > bytes.limit()) {
      return null;
    }
    boolean compressed = bytes.get(at + 1) != 0;
    int equals = from;
    while (equals < to && bytes.get(equals) != '=') {
      equals++;
    }
    JournalField field =
        compressed || equals == to ? null : FieldNames.find(bytes.array(), from, equals);
    Value value =
        new Value(
            offset, field, field == null ? "" : text(bytes, equals + 1, (int) to), compressed);
    cache[slot(offset)] = value;
    return value;
  }

  /** Brings these bytes of the file into the window, and says where they are in it, or -1. */
  private int show(long offset, int count) throws IOException {
    if (offset + count > windowOffset + window.limit()) {
      windowOffset = offset;
      fill(channel, window, offset);
    }
    return offset + count > windowOffset + window.limit() ? -1 : (int) (offset - windowOffset);
  }

  private static int slot(long offset) {
    return (int) ((offset * 0x9E3779B97F4A7C15L) >>> 40) & (CACHED_VALUES - 1);
  }

  private static void fill(FileChannel channel, ByteBuffer bytes, long offset) throws IOException {
    bytes.clear();
    int read = 0;
    while (bytes.hasRemaining() && read >= 0) {
      read = channel.read(bytes, offset + bytes.position());
    }
    bytes.flip();
  }

  private static String text(ByteBuffer bytes, int from, int to) {
    return new String(bytes.array(), from, to - from, StandardCharsets.UTF_8);
  }

  private static String id(ByteBuffer bytes, int at) {
    return HexFormat.of().formatHex(bytes.array(), at, at + 16);
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
