package org.speechveil.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.speechveil.journal.Cover;
import org.speechveil.journal.RoomState;

/** What a report makes of the entries that this version writes. */
class ProtectionReportTest {
  static final RoomState DEAD_AMPLIFIER =
      new RoomState(Cover.DEGRADED, "loudspeaker 1 has gone quiet", "");
  static final RoomState SWITCHED_OFF = new RoomState(Cover.OFF, "mode off", "serial-panel");

  private final FakeJournal journal = new FakeJournal();
  private final FakeBoard board = journal.board("Boardroom");

  @Test
  void aQuietDayIsProtected() {
    board.start().pass(86_400);

    assertThat(journal.report().isAllProtected()).isTrue();
    assertThat(journal.periods()).containsExactly("86400 protected");
  }

  @Test
  void eachLapseHasItsLengthAndFallsInOneTotal() {
    board.start().pass(100).become(DEAD_AMPLIFIER).pass(7).become(SWITCHED_OFF).pass(2000);
    board.become(new RoomState(Cover.ALARM, "fire alarm", "gpio-panel")).pass(60);
    board.become(new RoomState(Cover.UNVERIFIED, "never heard", "")).pass(30);
    board.become(RoomState.PROTECTED).pass(203);

    RoomReport room = journal.report().rooms().get(0);
    assertThat(List.of(Share.values()))
        .extracting(share -> room.micros(share) / 1_000_000)
        .containsExactly(303L, 7L, 2060L, 30L);
    assertThat(room.lapses())
        .extracting(room::describe)
        .containsExactly(
            "loudspeaker 1 has gone quiet",
            "mode off, from the serial panel",
            "fire alarm, from the GPIO panel",
            "never heard");
  }

  @Test
  void aKillIsDatedByThePulseThatTheNextStartReports() {
    board.start().pass(1000).kill().pass(45).start().pass(600);

    assertThat(journal.periods())
        .containsExactly(
            "1000 protected",
            "45 unknown: the daemon crashed, hung or was killed",
            "600 protected");
  }

  @Test
  void aPowerCutIsUnknownFromTheLastEntry() {
    board.start().pass(1000).cutPower(3600).start().pass(600);

    assertThat(journal.periods())
        .containsExactly(
            "600 protected",
            "4000 unknown: the board lost power or was reset, or its journal was cut",
            "600 protected");
  }

  @Test
  void aCleanStopIsOffAndALapseEvenAsTheLastEntry() {
    board.start().pass(50).stop().cutPower(100).start().pass(50).stop();

    assertThat(journal.periods())
        .containsExactly(
            "50 protected",
            "100 off: the daemon was stopped",
            "50 protected",
            "0 off: the daemon was stopped");
  }

  @Test
  void aLapseWhoseEntriesWereBothLostIsNotProtected() {
    board.start().pass(700).become(SWITCHED_OFF).pass(100).become(RoomState.PROTECTED).pass(1000);
    journal.entries.subList(2, 4).clear();

    assertThat(journal.periods())
        .containsExactly(
            "600 protected", "600 unknown: " + DaemonRun.GAP.reasons(), "600 protected");
  }

  @Test
  void anEntryThatWaitedInAQueueKeepsItsTime() {
    board.start().pass(100).become(SWITCHED_OFF).pass(20).become(RoomState.PROTECTED).pass(480);
    for (String clock : List.of("__REALTIME_TIMESTAMP", "__MONOTONIC_TIMESTAMP")) {
      journal.entries.get(1).put(clock, journal.entries.get(2).get(clock));
    }

    assertThat(journal.periods())
        .containsExactly("100 protected", "20 off: mode off", "480 protected");
  }

  @Test
  void aLapseIsDatedFromItsStartThoughAHealthLineCameBeforeItWasNoticed() {
    board.start().pass(603).become(DEAD_AMPLIFIER).pass(597).become(RoomState.PROTECTED).pass(600);
    journal
        .entries
        .get(2)
        .computeIfPresent(
            "SPEECHVEIL_MONOTONIC_USEC",
            (key, micros) -> "" + (Long.parseLong(micros) - 8_000_000));

    assertThat(journal.periods())
        .containsExactly(
            "595 protected", "605 degraded: loudspeaker 1 has gone quiet", "600 protected");
  }

  @Test
  void settingTheClockMovesNoLengthAndDatesTheWholeBoot() {
    board.setClock(-86_400 * 400L).start().pass(100).become(SWITCHED_OFF).pass(10);
    board.setClock(86_400 * 400L + 3600).pass(10).become(RoomState.PROTECTED).pass(600);
    board.setClock(-3600).pass(480);

    assertThat(journal.periods())
        .containsExactly("100 protected", "20 off: mode off", "1080 protected");
    assertThat(journal.text("", ""))
        .contains("2025-03-03 08:01:40 +00:00", "the clock was set forward by 400 d");
  }

  @Test
  void aBootWhoseClockWasNeverSetCannotCoverThePowerCutBeforeIt() {
    board.start().pass(3600).cutPower(500).setClock(-86_400).start().pass(600);

    assertThat(journal.periods())
        .extracting(period -> period.split(":", 2)[0])
        .containsExactly("3600 protected", "20 unknown", "600 protected");
    assertThat(journal.text("", "")).contains("it was never set");
  }

  @Test
  void aDeadBoardIsListedBesideALiveOneOfTheSameName() {
    board.start().pass(600);
    journal.board("Boardroom").start().pass(86_400);

    assertThat(journal.text("2025-03-03 12:00", "2025-03-03 13:00"))
        .contains("unknown    100.00 %  1 h", "protected  100.00 %  1 h", "no word since")
        .endsWith("Not protected throughout: 1 lapse in 1 of 2 rooms.\n");
  }

  @Test
  void theTimeUntilTheNextHealthLineIsNeitherProtectedNorALapseUnlessAskedFor() {
    board.start().pass(900).log("another program", Map.of("_SYSTEMD_UNIT", "cron.service"));

    assertThat(journal.periods()).containsExactly("600 protected");
    assertThat(journal.text("", "2025-03-03 08:14"))
        .contains("4 min  unknown     not reported yet");
    assertThat(journal.report("", "2025-03-03 08:10:01").isAllProtected()).isTrue();
    assertThat(journal.report("2025-03-03 08:12", "").isAllProtected()).isFalse();
  }

  @Test
  void systemdsWordThatTheServiceFailedEndsTheRun() {
    Map<String, String> failure =
        Map.of("UNIT", "speechveil.service", "UNIT_RESULT", "watchdog", "_PID", "1", "_UID", "0");
    board.start().pass(700).log("Failed with result 'watchdog'.", failure);

    assertThat(journal.periods().get(1)).startsWith("100 unknown").contains("says: watchdog");
  }

  @Test
  void aSpanCutsItsLapsesAndIsUnknownBeforeTheJournal() {
    board.start().pass(60).become(SWITCHED_OFF).pass(3600).become(RoomState.PROTECTED).pass(600);

    assertThat(journal.text("2025-03-03 08:30", "2025-03-03 08:40"))
        .contains("10 min  off         mode off, from the serial panel (began earlier) (not over");
    assertThat(journal.text("2025-03-03 07:00", ""))
        .contains("1 h  unknown     the journal has no");
    assertThat(journal.report("2025-03-03 09:01", "2025-03-03 09:05").isAllProtected()).isTrue();
    assertThat(journal.report("", "2025-03-01").isAllProtected()).isFalse();
  }

  @Test
  void aRenamedBoardIsNoDeadRoomAndAnUnnamedOneTakesItsFirstName() {
    board.rename("board-0").start().pass(600).stop().pass(5);
    board.rename("East").start().pass(600).stop().pass(5).rename("West").start().pass(86_400);

    assertThat(journal.report().rooms())
        .extracting(RoomReport::name)
        .containsExactly("East", "West");
    assertThat(journal.periods()).hasSize(4).last().isEqualTo("5 off: the daemon was stopped");
    assertThat(journal.report("2025-03-03 12:00", "").isAllProtected()).isTrue();
  }

  @Test
  void aBoardWhoseHostNameHasChangedLeavesNoDeadRoom() {
    board.rename("board-0").start().pass(600).stop().cutPower(60);
    journal.entries.forEach(
        entry -> entry.putAll(Map.of("_HOSTNAME", "pi", "SPEECHVEIL_ROOM", "pi")));
    board.start().pass(86_400);

    assertThat(journal.report("2025-03-03 12:00", "").isAllProtected()).isTrue();
  }

  @Test
  void entriesFromOtherUnitsAndUsersDoNotCount() {
    board.start().pass(600).become(SWITCHED_OFF).pass(300).become(RoomState.PROTECTED).pass(900);
    List<Map<String, String>> forged = journal.entries.subList(3, 6);
    forged.get(0).put("_SYSTEMD_UNIT", "other.service");
    forged.get(1).putAll(Map.of("_SYSTEMD_UNIT", "user@1000.service", "_UID", "1000"));
    forged.get(2).put("_UID", "1000");
    forged.get(2).remove("_SYSTEMD_UNIT");

    assertThat(journal.periods()).hasSize(2).last().asString().startsWith("1200 unknown");
    assertThat(journal.text("", "")).contains("3 entries", "user 104 in other.service");

    journal.units = Set.of("other");
    journal.uids = Set.of("1000");
    assertThat(journal.periods()).endsWith("900 protected");
  }

  @Test
  void theLastEntryCountsThoughJournaldCouldNoLongerFindItsUnit() {
    board.start().pass(50).stop();
    journal.entries.get(1).keySet().removeAll(Set.of("_SYSTEMD_UNIT", "_COMM"));

    assertThat(journal.periods()).endsWith("0 off: the daemon was stopped");
  }

  @Test
  void aNewerFormatIsUnknown() {
    board.start().pass(600);
    journal.entries.forEach(entry -> entry.put("SPEECHVEIL_FORMAT", "2"));

    assertThat(journal.periods()).singleElement().asString().contains("unknown", "upgrade");
  }

  @Test
  void orderAndRepeatsChangeNothingAndALossNeverAddsProtection() {
    Random random = new Random(1);
    board.start();
    for (int event = 0; event < 200; event++) {
      switch (random.nextInt(8)) {
        case 0 -> board.become(DEAD_AMPLIFIER);
        case 1 -> board.become(SWITCHED_OFF);
        case 2 -> board.kill().pass(3).start();
        case 3 -> board.cutPower(100).start();
        default -> board.become(RoomState.PROTECTED);
      }
      board.pass(1 + random.nextInt(2000));
    }
    List<String> periods = journal.periods();
    List<Timeline.Period> lapses = journal.report().rooms().get(0).lapses();

    journal.entries.addAll(List.copyOf(journal.entries.subList(50, 300)));
    Collections.shuffle(journal.entries, random);
    assertThat(journal.periods()).isEqualTo(periods);

    journal.entries.removeIf(unused -> random.nextInt(5) == 0);
    for (Timeline.Period period : journal.report().rooms().get(0).periods()) {
      assertThat(lapses)
          .noneMatch(
              lapse ->
                  !period.state().isLapse()
                      && lapse.fromMicros() < period.toMicros()
                      && period.fromMicros() < lapse.toMicros());
    }
  }
}
