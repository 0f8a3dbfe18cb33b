package org.speechveil.report;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The entries of some fake boards, which a test may edit, and the report on their export. */
final class FakeJournal {
  static final ZonedDateTime NOW = ZonedDateTime.parse("2026-06-01T12:00:00Z");

  final List<Map<String, String>> entries = new ArrayList<>();
  Set<String> units = Set.of();
  Set<String> uids = Set.of();
  private int boards;

  FakeBoard board(String room) {
    return new FakeBoard(boards++, room, entries::add);
  }

  byte[] export() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    entries.forEach(entry -> FakeBoard.export(entry, bytes));
    return bytes.toByteArray();
  }

  /** An empty time is one that was not given. */
  Inquiry inquiry(String since, String until) {
    return new Inquiry(given(since), given(until), units, uids, NOW);
  }

  ProtectionReport report() {
    return report("", "");
  }

  ProtectionReport report(String since, String until) {
    return read(export(), inquiry(since, until));
  }

  String text(String since, String until) {
    return textOf(report(since, until));
  }

  /** The first room's periods, as "seconds state: reasons". */
  List<String> periods() {
    return report().rooms().get(0).periods().stream()
        .map(
            period ->
                period.micros() / 1_000_000
                    + " "
                    + period.state().cover().word()
                    + (period.state().isLapse() ? ": " + period.state().reasons() : ""))
        .toList();
  }

  static ProtectionReport read(byte[] export, Inquiry inquiry) {
    try {
      inquiry.readExport(new ByteArrayInputStream(export), "the export");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return inquiry.report(Set.of());
  }

  static String textOf(ProtectionReport report) {
    StringWriter text = new StringWriter();
    try {
      report.writeText(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static Optional<String> given(String time) {
    return Optional.of(time).filter(text -> !text.isEmpty());
  }
}
