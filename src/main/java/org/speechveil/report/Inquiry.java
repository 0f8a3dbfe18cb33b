package org.speechveil.report;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.speechveil.Internal;
import org.speechveil.io.BadInputException;
import org.speechveil.journal.Pulse;

/** A question about a span of time. Give it one or more journals to read, then take its report. */
@Internal
public final class Inquiry {
  private static final String UTF8_MARK = "\u00EF\u00BB\u00BF";

  private final ZonedDateTime now;
  private final OptionalLong sinceMicros;
  private final OptionalLong untilMicros;
  private final Senders senders;
  private final Ledger ledger;
  private boolean live;

  /**
   * Checks the span.
   *
   * @param since as the user typed it
   * @param units whose entries count, beside those of speechveil.service
   * @param uids users whose entries count
   */
  public Inquiry(
      Optional<String> since,
      Optional<String> until,
      Set<String> units,
      Set<String> uids,
      ZonedDateTime now) {
    this.now = now;
    sinceMicros = micros("--since", since, false);
    untilMicros = micros("--until", until, true);
    if (sinceMicros.orElse(Long.MIN_VALUE) >= untilMicros.orElse(Long.MAX_VALUE)) {
      throw new BadInputException("--since must be earlier than --until");
    }
    senders = new Senders(units, uids);
    ledger = new Ledger(senders);
  }

  /** Reads this machine's journal. */
  public void readLocalJournal() throws IOException {
    live = true;
    Journalctl.read(List.of(), senders, ledger);
  }

  /** Reads a folder of journal files, one such file, or a file that holds an export. */
  public void read(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      live = true;
      JournalFolder.read(path, senders, ledger);
      return;
    }
    try (InputStream in = new BufferedInputStream(open(path))) {
      if (peek(in).startsWith(JournalFile.SIGNATURE) && Files.isRegularFile(path)) {
        JournalFolder.readFile(path, senders, ledger);
      } else {
        readExport(in, path.toString());
      }
    }
  }

  /** Reads what {@code journalctl -o export} or {@code -o json} has printed. */
  public void readExport(InputStream stream, String name) throws IOException {
    InputStream in = new BufferedInputStream(stream);
    String start = peek(in);
    if (start.startsWith(UTF8_MARK)) {
      in.skipNBytes(UTF8_MARK.length());
    }
    if (start.matches("(?s)[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]*[{\\[].*")) {
      JsonExportReader.read(in, name, ledger);
    } else {
      ExportReader.read(in, ledger);
    }
    if (ledger.isGarbage()) {
      throw new BadInputException(
          name
              + (start.indexOf(0) >= 0
                  ? " is compressed, UTF-16 or binary; give it as journalctl printed it"
                  : " is not a journal export; make one with `journalctl -o export`"));
    }
  }

  /**
   * Adds what the daemon's pulse says of the time since its last entry.
   *
   * @param stale whether it was stale when it was read, which must be before the journal was
   */
  public void addPulse(Pulse pulse, boolean stale) {
    if (live) {
      ledger.addPulse(pulse, stale);
    }
  }

  /**
   * Settles what has been read.
   *
   * @param roomNames the rooms to show; all of them if it is empty
   */
  public ProtectionReport report(Set<String> roomNames) {
    long nowMicros = Words.micros(now.toInstant());
    long latestMicros = ledger.boots().stream().mapToLong(Boot::latestWallMicros).max().orElse(0);
    boolean pastTheExport = sinceMicros.orElse(Long.MIN_VALUE) >= latestMicros;
    long presentMicros = live || pastTheExport ? nowMicros : Math.min(nowMicros, latestMicros);
    ReportSpan span = new ReportSpan(sinceMicros, untilMicros, nowMicros, presentMicros);
    List<RoomReport> rooms = Rooms.report(ledger.boots(), span, now.getZone());
    List<String> names = rooms.stream().map(RoomReport::name).distinct().toList();
    for (String name : roomNames) {
      if (!names.contains(name)) {
        throw new BadInputException(
            Words.printable(
                "the journal has no room \"%s\" in this span; it has: %s"
                    .formatted(name, names.isEmpty() ? "none" : String.join(", ", names))));
      }
    }
    return new ProtectionReport(
        rooms.stream()
            .filter(room -> roomNames.isEmpty() || roomNames.contains(room.name()))
            .toList(),
        ledger.notes(),
        now.getZone());
  }

  private OptionalLong micros(String option, Optional<String> text, boolean isEnd) {
    return text.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(Words.micros(TimeArgument.parse(option, text.get(), now, isEnd)));
  }

  private static InputStream open(Path file) {
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** The first bytes, one to a character, which are left unread. */
  private static String peek(InputStream in) throws IOException {
    in.mark(JournalFile.SIGNATURE.length());
    byte[] start = in.readNBytes(JournalFile.SIGNATURE.length());
    in.reset();
    return new String(start, StandardCharsets.ISO_8859_1);
  }
}
