package org.speechveil.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The lines here are word for word those of version 0.1.0. */
class UnnumberedRunTest {
  private static final String START = "mode auto, set by the configuration";
  private static final String GAP = " unknown: " + DaemonRun.GAP.reasons();

  private final FakeJournal journal = new FakeJournal();
  private final FakeBoard board = journal.board("");

  @Test
  void faultsModesAlarmsAndAStopAreAllRead() {
    board.say(START).pass(100).say("fault: output: the card has gone; check its cable").pass(12);
    board.say("recovered: output, after 12.0 s").pass(88);
    board.say("mode off, set by the GPIO panel; the room is not protected").pass(30);
    board.say("mode on, set by the command line").pass(70);
    board.say("fault: state: the folder is read-only");
    board.say("fire alarm at the serial panel; silent, the room is not protected").pass(20);
    board.say("fire alarm cleared at the serial panel; mode on resumes").pass(5);
    board.say("stopped; the room is not protected").pass(9).say(START);

    assertThat(journal.periods())
        .containsExactly(
            "100 protected",
            "12 degraded: output: the card has gone",
            "88 protected",
            "30 off: mode off",
            "70 protected",
            "20 alarm: fire alarm",
            "5 protected",
            "9 off: the daemon was stopped");
    assertThat(journal.text("", "")).contains("board-0 (board", "mode off, from the GPIO panel");
  }

  @Test
  void aDaemonWhoseCardNeverOpenedWasNeverProtecting() {
    board
        .say(START)
        .pass(1)
        .say("fault: output: no sound card")
        .pass(9)
        .say(health("; FAULT: output", "not heard"));

    assertThat(journal.periods()).startsWith("10 degraded: output: no sound card");
  }

  @Test
  void aMissingHealthLineIsAGapAtAnyRhythm() {
    board.say(START);
    for (int seconds : List.of(10, 10, 10, 20, 10)) {
      board.pass(seconds).say(health("", "heard"));
    }

    assertThat(journal.periods()).containsExactly("30 protected", "20" + GAP, "10 protected");
  }

  @Test
  void aCrashIsUnknownFromTheLastLine() {
    board.say(START).pass(600).say(health("", "heard")).pass(200);
    board.log(START, Map.of("_PID", "77")).pass(600).log(health("", "heard"), Map.of("_PID", "77"));

    assertThat(journal.periods())
        .containsExactly(
            "600 protected",
            "200 unknown: the daemon crashed, hung or was killed",
            "600 protected");
  }

  @Test
  void aHealthLineRevealsALapseWhoseOwnLineWasLost() {
    board.say(health("", "heard")).pass(600).say(health("; FAULT: loudspeaker, serial", "lost"));
    board.pass(600).say(health("", "not heard")).pass(600).say(health("", "heard"));

    assertThat(journal.periods())
        .containsExactly(
            "600" + GAP,
            "600 degraded: loudspeaker: a fault",
            "600 unverified: a loudspeaker has not been heard");
  }

  @Test
  void faultsThatWereLoggedLateOrOnlyCountedAreNotProtected() {
    board.say(START).pass(105).say("fault: output: the card has gone").pass(3);
    board.say("recovered: output, after 8.0 s").pass(192);
    board.say("repeated: output: 4 more short fault(s), the last: the card has gone");

    assertThat(journal.periods())
        .extracting(period -> period.split(":", 2)[0])
        .containsExactly("100 protected", "8 degraded", "127 protected", "65 unknown");
  }

  @Test
  void aLaterVersionsLinesAreReadByTheirVerdict() {
    board.say(START).pass(1).say("verdict: unverified: output: the masker is starting").pass(2);
    board.say("verdict: protected").pass(50).say("fault: masker: it threw").pass(50);
    board.say("verdict: degraded: level: 9 dB under; raise it | output: gone; check it").pass(7);
    board.say("lapse: 10.0 s degraded: level: 9 dB under; raise it").say("verdict: protected");
    board.pass(20).say("journal: 3 line(s) were lost while its reader stalled");

    assertThat(journal.periods())
        .startsWith(
            "3 unverified: output: the masker is starting",
            "97 protected",
            "10 degraded: level: 9 dB under; output: gone",
            "20" + GAP);
  }

  @Test
  void anUpgradedBoardIsOneRoomUnderItsNewName() {
    board.say(START).pass(300).say("stopped; the room is not protected").pass(4);
    board.rename("Boardroom").start().pass(600);

    assertThat(journal.report().rooms()).extracting(RoomReport::name).containsExactly("Boardroom");
    assertThat(journal.periods())
        .containsExactly("300 protected", "4 off: the daemon was stopped", "600 protected");
  }

  @Test
  void overlappingExportsChangeNothing() {
    board.say(START).pass(50).say("mode off, set by the command line").pass(50).say(START);
    board.pass(500).say(health("", "heard"));
    List<String> periods = journal.periods();
    journal.entries.addAll(List.copyOf(journal.entries.subList(1, 3)));

    assertThat(journal.periods()).isEqualTo(periods);
  }

  private static String health(String faults, String loudspeaker) {
    return ("health: mode auto, level -26 dBFS%s; dropouts 0 output, 0 input, 0 frames; delay 52 ms,"
            + " drift 0 ppm, echo removed 31 dB; loudspeakers 1 %s; load 2.5 %% of a core, 99.9 %%"
            + " of frames within 1.1 ms")
        .formatted(faults, loudspeaker);
  }
}
