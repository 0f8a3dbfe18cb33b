package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.dsp.Levels;
import org.speechveil.gate.Mode;
import org.speechveil.testing.Await;

/** The fire alarm on a serial panel, over a real pseudo-terminal. */
class SerialAlarmTest {
  private static final String SETTINGS = "mode = on, panel.serial.port = panel";

  @TempDir Path folder;

  @Test
  void aDaemonThatStartsDuringAnAlarmNeverSounds() {
    try (Terminal panel = new Terminal(folder.resolve("panel"));
        Rig rig = new Rig(folder, SETTINGS).start()) {
      rig.awaitThat(() -> rig.card.played().size() > 50);
      panel.type("ALARM ON\r\n");
      rig.await(Status::alarm);
      int blocks = rig.card.played().size();
      rig.awaitThat(() -> rig.card.played().size() > blocks + 30);
      assertThat(rig.card.played().stream().mapToDouble(Levels::power).sum()).isZero();
      panel.awaitState("alarm=1 level=-26 verdict=alarm");
    }
  }

  @Test
  void aPanelThatStaysDumbIsAFaultAndTheRoomIsMasked() {
    try (Terminal panel = new Terminal(folder.resolve("panel"));
        Rig rig = new Rig(folder, SETTINGS).start()) {
      rig.awaitFault(Part.SERIAL, "the fire alarm is unwatched");
      rig.awaitSound(-26);
      panel.type("ALARM OFF\n");
      rig.awaitHealth();
    }
  }

  @Test
  void theAlarmNeedsNeitherTheSupervisorNorTheControls() {
    try (Terminal panel = new Terminal(folder.resolve("panel"));
        Rig rig = new Rig(folder, SETTINGS).start()) {
      panel.type("ALARM OFF\n");
      rig.awaitSound(-26);
      synchronized (rig.daemon.requests().controls()) {
        panel.type("LEVEL UP\nALARM ON\n");
        Await.until(() -> rig.card.flushes() == 1);
      }
    }
  }

  @Test
  void aRestatedSwitchDoesNotUndoALaterCommandEvenAfterAReplug() {
    Path port = folder.resolve("panel");
    try (Rig rig = new Rig(folder, SETTINGS)) {
      try (Terminal panel = new Terminal(port)) {
        rig.start();
        panel.type("ALARM OFF\nSWITCH OFF\n");
        rig.await(status -> status.mode() == Mode.OFF);
        rig.ask("mode auto");
      }
      rig.awaitFault(Part.SERIAL, "unwatched");
      try (Terminal panel = new Terminal(port)) {
        rig.awaitHealth();
        panel.type("SWITCH OFF\nLEVEL UP\n");
        rig.await(status -> status.levelDbfs() == -24);
        assertThat(rig.daemon.tick().mode()).isEqualTo(Mode.AUTO);
      }
    }
  }

  @Test
  void commandsThatPlayCanWatchTheAlarm() {
    Path port = folder.resolve("panel");
    Configuration config =
        new ConfigSource(Optional.empty(), List.of("panel.serial.port=" + port)).load();
    try (FireAlarm alarm = FireAlarm.watch(config)) {
      assertThat(alarm.problems()).singleElement().asString().contains("unwatched");
      try (Terminal panel = new Terminal(port)) {
        panel.awaitState("STATE");
        panel.type("ALARM ON\n");
        Await.until(alarm::sounding);
      }
    }
  }

  @Test
  void aJournalWhoseReaderStallsHoldsNobodyUpAndSaysWhatItLost() {
    Semaphore reader = new Semaphore(0);
    StringWriter text =
        new StringWriter() {
          @Override
          public void write(String line, int from, int length) {
            reader.acquireUninterruptibly();
            reader.release();
            super.write(line, from, length);
          }
        };
    try (Journal journal = Journal.to(new PrintWriter(text))) {
      for (int line = 0; line < 5000; line++) {
        journal.notice("line " + line);
      }
      reader.release();
      Await.until(
          () -> {
            journal.notice("again");
            return text.toString().contains("were lost");
          });
    }
    assertThat(text.toString()).startsWith("line 0\nline 1\n");
  }
}
