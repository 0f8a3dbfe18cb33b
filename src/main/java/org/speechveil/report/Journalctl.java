package org.speechveil.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.speechveil.journal.JournalField;

/**
 * Reads journal files through journalctl, which knows their every version. It is not given the
 * span: an entry's date may be wrong, and a lapse may have begun long before.
 */
final class Journalctl {
  /** What systemd logs when the clock is set, and what timesyncd logs when it has set it. */
  private static final List<String> CLOCK_MESSAGE_IDS =
      List.of("c7a787079b354eaaa9e77b371893cd27", "7c8a41f37b764941a0e1780b1be2f037");

  private static final int MAX_COMPLAINT_BYTES = 1000;

  private Journalctl() {}

  /**
   * Reads the entries that may be the daemon's.
   *
   * @param where journalctl's options that choose the files; none for this machine's journal
   */
  static void read(List<String> where, Senders senders, Ledger ledger) throws IOException {
    Path complaints = Files.createTempFile("speechveil-report", ".txt");
    try {
      Process process = start(command(where, senders), complaints);
      try (InputStream in = process.getInputStream()) {
        ExportReader.read(in, ledger);
        int status = process.onExit().join().exitValue();
        String complaint = firstLines(complaints);
        if (status != 0 || !complaint.isEmpty()) {
          ledger.warn("journalctl says: " + (complaint.isEmpty() ? "exit " + status : complaint));
        }
      } finally {
        process.destroy();
      }
    } finally {
      Files.delete(complaints);
    }
  }

  private static List<String> command(List<String> where, Senders senders) {
    List<String> command = new ArrayList<>(List.of("journalctl", "--output=export", "--no-pager"));
    command.add(
        Arrays.stream(JournalField.values())
            .map(JournalField::key)
            .filter(key -> !key.startsWith("__"))
            .collect(Collectors.joining(",", "--output-fields=", "")));
    command.addAll(where);
    command.add(JournalField.IDENTIFIER.key() + "=" + JournalField.OUR_IDENTIFIER);
    for (String unit : senders.units()) {
      command.addAll(List.of("+", JournalField.UNIT.key() + "=" + unit));
      command.addAll(List.of("+", JournalField.FAILED_UNIT.key() + "=" + unit));
    }
    CLOCK_MESSAGE_IDS.forEach(id -> command.addAll(List.of("+", "MESSAGE_ID=" + id)));
    return command;
  }

  private static Process start(List<String> command, Path complaints) {
    try {
      return new ProcessBuilder(command).redirectError(complaints.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot run journalctl; install systemd, or give the report an export", e);
    }
  }

  private static String firstLines(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAX_COMPLAINT_BYTES), StandardCharsets.UTF_8)
          .replaceAll("\\s+", " ")
          .strip();
    }
  }
}
