package org.speechveil.journal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import org.speechveil.Internal;

/**
 * One line of the daemon's log, with the fields that journald keeps beside it.
 *
 * @param priority syslog's: 3 is an error, 4 a warning, 5 a notice and 6 information
 */
@Internal
public record JournalEntry(
    int priority, MessageKind kind, String message, Map<JournalField, String> fields) {

  public static final int ERROR = 3;
  public static final int WARNING = 4;
  public static final int NOTICE = 5;
  public static final int INFO = 6;

  /** Keeps an entry well within one datagram, whatever an exception has to say. */
  private static final int MAX_VALUE_CHARS = 8000;

  /**
   * As a datagram of journald's native protocol. Each value follows its length, so no text can
   * forge a field. Empty fields are left out.
   *
   * @param room unless the entry names another
   */
  byte[] encode(String room) {
    Map<JournalField, String> all = new EnumMap<>(JournalField.class);
    all.put(JournalField.MESSAGE, message);
    all.put(JournalField.MESSAGE_ID, kind.id());
    all.put(JournalField.PRIORITY, String.valueOf(priority));
    all.put(JournalField.IDENTIFIER, JournalField.OUR_IDENTIFIER);
    all.put(JournalField.FORMAT, String.valueOf(JournalField.OUR_FORMAT));
    all.put(JournalField.ROOM, room);
    all.putAll(fields);
    ByteArrayOutputStream datagram = new ByteArrayOutputStream();
    all.forEach(
        (field, text) -> {
          if (!text.isEmpty()) {
            byte[] value = bytes(text.substring(0, Math.min(text.length(), MAX_VALUE_CHARS)));
            ByteBuffer length = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            datagram.writeBytes(bytes(field.key() + "\n"));
            datagram.writeBytes(length.putLong(value.length).array());
            datagram.writeBytes(value);
            datagram.write('\n');
          }
        });
    return datagram.toByteArray();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
