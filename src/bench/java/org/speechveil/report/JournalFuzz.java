package org.speechveil.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.speechveil.io.BadInputException;

/**
 * Any bytes as a time, as an export, spliced into a good export, or as the objects of a journal
 * file, are either refused or give a report whose totals fill its span.
 */
public final class JournalFuzz {
  private static final byte[] GOOD = goodExport();
  private static final int HEADER_BYTES = 208;

  private JournalFuzz() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length < 4) {
      return;
    }
    byte[] rest = Arrays.copyOfRange(input, 3, input.length);
    try {
      switch (input[0] & 3) {
        case 0 -> check(GOOD, new String(rest, StandardCharsets.UTF_8));
        case 1 -> check(rest, "");
        case 2 -> check(spliced(rest, (input[1] & 0xFF) << 8 | (input[2] & 0xFF)), "");
        default -> readAsFile(rest, input[1] & 0x10);
      }
    } catch (BadInputException refusal) {
      return;
    }
  }

  private static void check(byte[] export, String since) throws IOException {
    ProtectionReport report = FakeJournal.read(export, new FakeJournal().inquiry(since, ""));
    report.writeText(Writer.nullWriter());
    report.writeJson(Writer.nullWriter());
    report.writePage(Writer.nullWriter());
    for (RoomReport room : report.rooms()) {
      long total = Arrays.stream(Share.values()).mapToLong(room::micros).sum();
      if (total != room.untilMicros() - room.sinceMicros()) {
        throw new AssertionError(room);
      }
    }
  }

  private static byte[] spliced(byte[] bytes, int place) {
    byte[] export = GOOD.clone();
    int at = place % export.length;
    System.arraycopy(bytes, 0, export, at, Math.min(bytes.length, export.length - at));
    return export;
  }

  private static void readAsFile(byte[] objects, int flags) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + objects.length);
    bytes
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(JournalFile.SIGNATURE.getBytes(StandardCharsets.UTF_8));
    bytes.putInt(12, flags).putLong(88, HEADER_BYTES).putLong(136, bytes.limit());
    Path file = Files.write(Path.of("fuzzed.journal"), bytes.put(HEADER_BYTES, objects).array());
    JournalFile.read(file, new Ledger(new Senders(Set.of(), Set.of())));
  }

  private static byte[] goodExport() {
    FakeJournal journal = new FakeJournal();
    FakeBoard board = journal.board("A").say("mode on, set by the configuration").pass(9);
    board.say("fault: output: gone").pass(2).say("recovered: output, after 2.0 s").cutPower(50);
    board.start().pass(700).become(ProtectionReportTest.SWITCHED_OFF).kill().pass(5).start().stop();
    return journal.export();
  }
}
