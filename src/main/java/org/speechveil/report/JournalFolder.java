package org.speechveil.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.speechveil.io.BadInputException;
import org.speechveil.report.JournalFile.Header;

/** Reads the journal files in a folder and in its subfolders, oldest first. */
final class JournalFolder {
  /** /var/log/journal keeps a folder for each machine, and one for the remote ones. */
  private static final int MAX_DEPTH = 2;

  private record Found(Path file, Header header) {}

  private JournalFolder() {}

  static void read(Path folder, Senders senders, Ledger ledger) throws IOException {
    List<Found> found = new ArrayList<>();
    Map<String, Long> seriesStarts = new HashMap<>();
    for (Path file : list(folder)) {
      Header header = JournalFile.headerOf(file);
      found.add(new Found(file, header));
      seriesStarts.merge(header.series(), header.firstWallMicros(), Math::min);
    }
    // journald starts a new file when the clock is set back, so dates alone would misorder them.
    found.sort(
        Comparator.comparingLong(
                (Found each) -> seriesStarts.getOrDefault(each.header.series(), 0L))
            .thenComparing(each -> each.header.series())
            .thenComparingLong(each -> each.header.firstNumber()));
    for (Found each : found) {
      readFile(each.file, senders, ledger);
    }
  }

  /** What the quick reader has already taken from a file does no harm when it comes again. */
  static void readFile(Path file, Senders senders, Ledger ledger) throws IOException {
    try {
      if (!JournalFile.read(file, ledger)) {
        Journalctl.read(List.of("--file=" + file), senders, ledger);
      }
    } catch (NoSuchFileException e) {
      ledger.warn(file + " was removed while the report was being made.");
    }
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> all = Files.walk(folder, MAX_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files =
          all.filter(file -> file.toString().matches("(?s).*\\.journal~?"))
              .filter(Files::isRegularFile)
              .toList();
      if (files.isEmpty()) {
        throw BadInputException.in(folder, "it holds no .journal files");
      }
      return files;
    } catch (IOException e) {
      throw BadInputException.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw new BadInputException("cannot read all of " + folder + ": " + e.getMessage(), e);
    }
  }
}
