package org.speechveil.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.io.BadInputException;
import org.speechveil.journal.Cover;
import org.speechveil.journal.RoomState;
import org.speechveil.testing.Child;

/** Every form of a journal gives one report. systemd's own programs make the files. */
class JournalInputTest {
  private static final String UNTIL = "2025-03-03 10:00";

  @TempDir Path folder;
  private final FakeJournal journal = new FakeJournal();
  private FakeBoard west;

  @BeforeEach
  void liveTwoHours() {
    FakeBoard east = journal.board("Зал «Восток»").start().pass(700);
    east.become(ProtectionReportTest.SWITCHED_OFF).pass(30).become(RoomState.PROTECTED);
    east.log(
        "x\n\n_SYSTEMD_UNIT=speechveil.service\nMESSAGE=stopped; " + "x".repeat(100_000),
        Map.of("_SYSTEMD_UNIT", "other.service", "SYSLOG_IDENTIFIER", "other"));
    east.log("y".repeat(100_000), Map.of("_SYSTEMD_UNIT", "a.service", "SYSLOG_IDENTIFIER", "a"));
    east.pass(7000);
    west = journal.board("West").start().pass(1000).kill().pass(20).start().pass(3000);
  }

  @ParameterizedTest(name = "compact: {0}")
  @ValueSource(strings = {"1", "0"})
  void aCollectorsFolderIsReadWithoutJournalctl(String compact) throws IOException {
    Path file = collect(compact);

    assertThat(JournalFile.read(file, new Ledger(new Senders(Set.of(), Set.of())))).isTrue();
    assertThat(textOf(file.getParent())).isEqualTo(journal.text("", UNTIL)).contains("3 lapses");
  }

  @Test
  void journalctlReadsAFileWithACompressedCause() throws IOException {
    west.become(new RoomState(Cover.DEGRADED, "a long cause, ".repeat(60), "")).pass(4000);

    assertThat(textOf(collect("1"))).isEqualTo(journal.text("", UNTIL)).contains("a long cause");
  }

  @Test
  void aFileThatWasCutGivesWhatItStillHas() throws IOException {
    Path file = collect("1");
    byte[] bytes = Files.readAllBytes(file);
    int cut = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("SPEECHVEIL_ROOM=West");
    Files.write(file, Arrays.copyOf(bytes, cut));

    assertThat(textOf(file.getParent())).contains("30.0 s  off", "journalctl says");
  }

  @ParameterizedTest
  @ValueSource(strings = {"export", "json", "json-pretty"})
  void journalctlsOwnOutputIsRead(String form) throws IOException {
    Child journalctl =
        new Child(folder, Map.of(), "journalctl", "--file", collect("1"), "-o", form);
    assertThat(journalctl.exit()).isZero();

    assertThat(textOf(journalctl.outFile())).isEqualTo(journal.text("", UNTIL));
  }

  @Test
  void anExportCutAtAnyByteNeverGainsProtection() {
    journal.entries.subList(4, journal.entries.size()).clear();
    byte[] whole = journal.export();
    for (int cut = 1600; cut < whole.length; cut += 7) {
      byte[] tail = Arrays.copyOfRange(whole, whole.length - cut, whole.length);
      byte[] joined = ByteBuffer.allocate(2 * cut).put(whole, 0, cut).put(tail).array();
      for (byte[] part : new byte[][] {Arrays.copyOf(whole, cut), tail, joined}) {
        Inquiry inquiry = journal.inquiry("2025-03-03 08:11:40", "2025-03-03 08:12:10");
        assertThat(FakeJournal.read(part, inquiry).rooms())
            .allMatch(room -> room.micros(Share.PROTECTED) == 0);
      }
    }
  }

  @Test
  void whatIsNoJournalIsRefusedWithTheRemedy() {
    byte[] shown = "Mar 03 08:00:00 pi speechveil[4]: mode on\n".getBytes(StandardCharsets.UTF_8);

    assertThatThrownBy(() -> FakeJournal.read(shown, journal.inquiry("", "")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("journalctl -o export");
    assertThatThrownBy(() -> textOf(folder)).hasMessageContaining("no .journal files");
    assertThat(FakeJournal.read(new byte[0], journal.inquiry("", "")).isAllProtected()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "2025-10-20, 2025-10-19T22:00:00Z",
    "2025-10-20 9:30, 2025-10-20T07:30:00Z",
    "2025-10-20T09:30:15.5Z, 2025-10-20T09:30:15.500Z",
    "2025-10-20 09:30:15 +05:00, 2025-10-20T04:30:15Z",
    "2025-10-20 09:30 UTC, 2025-10-20T09:30:00Z",
    "02:30, 2025-10-26T00:30:00Z",
    "Yesterday 14:00, 2025-10-25T12:00:00Z",
    "-1h30min, 2025-10-26T09:30:00Z",
    "2 days ago, 2025-10-24T11:00:00Z",
    "@1700000000.25, 2023-11-14T22:13:20.250Z"
  })
  void timesAreReadAsJournalctlReadsThem(String text, String instant) {
    ZonedDateTime now = ZonedDateTime.parse("2025-10-26T12:00+01:00[Europe/Berlin]");

    assertThat(TimeArgument.parse("--since", text, now, false)).isEqualTo(instant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "03/04/2025", "2025-02-30", "25:00", "-2 fortnights", "-999999y"})
  void anAmbiguousOrImpossibleTimeIsRefused(String text) {
    assertThatThrownBy(() -> TimeArgument.parse("--since", text, FakeJournal.NOW, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--since");
  }

  private Path collect(String compact) throws IOException {
    Path export = Files.write(folder.resolve("export"), journal.export());
    Path file = Files.createDirectory(folder.resolve("remote")).resolve("remote-all.journal");
    Child remote =
        new Child(
            folder,
            Map.of("SYSTEMD_JOURNAL_COMPACT", compact),
            "/lib/systemd/systemd-journal-remote",
            "--output=" + file,
            export);
    assertThat(remote.exit()).as(remote.err()).isZero();
    return file;
  }

  private String textOf(Path source) throws IOException {
    Inquiry inquiry = journal.inquiry("", UNTIL);
    inquiry.read(source);
    return FakeJournal.textOf(inquiry.report(Set.of()));
  }
}
