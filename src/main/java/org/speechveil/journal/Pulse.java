package org.speechveil.journal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.Internal;

/**
 * The last moment at which the daemon was seen working. It is kept in a file beside the control
 * socket, which outlives the process. That dates a crash or a hang to within a second, where a
 * journal entry every second would push the history out of the journal.
 *
 * @param run which start of the daemon it is, within the boot
 * @param sequence the numbered entry that still held at that moment
 * @param seenMicros on the monotonic clock
 */
@Internal
public record Pulse(String bootId, long run, long sequence, long seenMicros, String room) {
  /** A pulse older than this is from a daemon that hangs or is gone. */
  private static final long STALE_MICROS = 3_000_000;

  private static final int MAX_BYTES = 4096;
  private static final Pattern TEXT =
      Pattern.compile(
          """
          speechveil-pulse 1
          boot (\\w+)
          run (\\d{1,18})
          sequence (\\d{1,18})
          seen-usec (\\d{1,18})
          room ((?s:.*))
          end
          """);

  public static Path fileBeside(Path controlSocket) {
    return controlSocket.resolveSibling(controlSocket.getFileName() + ".pulse");
  }

  /** Empty if the file is absent, closed to this user, damaged, or from another boot. */
  public static Optional<Pulse> read(Path file) {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return parse(new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8))
          .filter(pulse -> pulse.bootId.equals(Board.bootId()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static Optional<Pulse> parse(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Pulse(
            parts.group(1),
            Long.parseLong(parts.group(2)),
            Long.parseLong(parts.group(3)),
            Long.parseLong(parts.group(4)),
            parts.group(5)));
  }

  public boolean isStale() {
    return Board.monotonicMicros() - seenMicros > STALE_MICROS;
  }

  /** What the next start logs of a run that has left this pulse behind. */
  public JournalEntry crashEntry() {
    long agoSeconds = Math.round((Board.monotonicMicros() - seenMicros) / 1e6);
    return new JournalEntry(
        JournalEntry.WARNING,
        MessageKind.CRASHED,
        "restarted: "
            + RoomState.CRASHED.reasons()
            + ", and was last seen working "
            + agoSeconds
            + " s ago",
        Map.of(
            JournalField.ROOM, room,
            JournalField.PROTECTION, Cover.UNKNOWN.word(),
            JournalField.REASONS, RoomState.CRASHED.reasons(),
            JournalField.RUN, String.valueOf(run),
            JournalField.SEQUENCE, String.valueOf(sequence),
            JournalField.EVENT_MICROS, String.valueOf(seenMicros)));
  }

  public String format() {
    return String.join(
        "\n",
        "speechveil-pulse 1",
        "boot " + bootId,
        "run " + run,
        "sequence " + sequence,
        "seen-usec " + seenMicros,
        "room " + room,
        "end\n");
  }
}
