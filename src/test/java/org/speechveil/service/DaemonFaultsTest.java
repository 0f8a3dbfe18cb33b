package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.gate.Mode;
import org.speechveil.panel.GpioSettings.Pin;
import org.speechveil.testing.Await;

/** With each fault the daemon stays up, shows it on the lamp and in the journal, and recovers. */
class DaemonFaultsTest {
  @TempDir Path folder;

  @Test
  void aCardThatIsMissingAtBootAndThenBusyIsWaitedFor() {
    try (Rig rig = new Rig(folder, "mode = on")) {
      rig.daemon.start();
      rig.awaitFault(Part.OUTPUT, "no sound card");
      assertThat(rig.daemon.progressing()).as("the watchdog is fed").isTrue();
      assertThat(rig.lamp(Pin.READY_LAMP).isHigh()).isFalse();
      assertThat(rig.ask("status").exitStatus()).isEqualTo(1);

      rig.card.setBusy(true);
      rig.card.plugIn(1);
      rig.awaitFault(Part.OUTPUT, "is busy");
      assertThat(rig.lamp(Pin.MASKING_LAMP).isHigh()).isFalse();

      rig.card.setBusy(false);
      rig.awaitHealth();
      rig.awaitSound(-26);
      assertThat(rig.journal()).containsOnlyOnce("<5>recovered: output");
    }
  }

  @Test
  void anUnpluggedCardPutsTheMaskingLampOutAndIsFoundUnderAnotherNumber() {
    try (Rig rig = new Rig(folder, "mode = on").start()) {
      rig.awaitThat(rig.lamp(Pin.MASKING_LAMP)::isHigh);
      rig.card.unplug();
      rig.awaitThat(rig.lamp(Pin.MASKING_LAMP)::isLow);
      rig.awaitFault(Part.OUTPUT, "");

      rig.card.plugIn(2);
      rig.awaitHealth();
      rig.awaitSound(-26);
      rig.awaitThat(rig.lamp(Pin.MASKING_LAMP)::isHigh);
    }
  }

  @Test
  void aMicrophoneThatStallsOrFallsSilentOpensTheMasker() {
    try (Rig rig = new Rig(folder, "").start()) {
      rig.await(status -> !status.masking());
      rig.card.setInputStalled(true);
      rig.awaitFault(Part.MICROPHONE, "cable");
      rig.awaitSound(-26);
      rig.card.setInputStalled(false);
      rig.awaitHealth();

      rig.card.setInput(index -> 0);
      rig.awaitFault(Part.MICROPHONE, "digital silence");
      rig.awaitSound(-26);
      SplittableRandom hiss = new SplittableRandom(1);
      rig.card.setInput(index -> hiss.nextInt(-20, 21));
      rig.awaitHealth();
    }
  }

  @Test
  void aReadThatNeverReturnsIsBrokenOff() {
    try (Rig rig = new Rig(folder, "").start()) {
      rig.card.hangNextRead();
      rig.awaitFault(Part.MICROPHONE, "");
      rig.awaitHealth();
      assertThat(rig.daemon.progressing()).isTrue();
    }
  }

  @Test
  void theModeHoldsWhileTheSerialPanelSendsGarbageOrIsUnplugged() {
    Path port = folder.resolve("panel");
    try (Rig rig = new Rig(folder, "panel.serial.port = panel")) {
      try (Terminal panel = new Terminal(port)) {
        rig.start();
        panel.type("Mode On\r\n");
        rig.await(status -> status.mode() == Mode.ON && status.masking());
        panel.awaitState("mode=on masking=1");
        long lines = panel.lines();
        rig.awaitThat(() -> panel.lines() >= lines + 2);

        panel.type("\u00ff\u0000MODE OFF\n" + "x".repeat(20_000) + "MODE OFF\nMODE OF");
        rig.awaitFault(Part.SERIAL, "not commands");
        rig.awaitHealth();
      }
      rig.awaitFault(Part.SERIAL, "the fire alarm is unwatched");
      try (Terminal panel = new Terminal(port)) {
        rig.awaitHealth();
        panel.type("F\nLEVEL UP\n");
        rig.await(status -> status.levelDbfs() == -24);
        assertThat(rig.daemon.tick().mode()).isEqualTo(Mode.ON);
      }
    }
  }

  @Test
  void gpioOnABoardThatHasNoneIsAFaultEvenWithTheMockAtHand() {
    StringWriter log = new StringWriter();
    ConfigSource source =
        new ConfigSource(
            Optional.empty(),
            List.of(
                "panel.gpio.pins.alarm=4",
                "masker.voices=0",
                "audio.input=absent",
                "audio.output=absent",
                "state.directory=" + folder));
    Journal journal = new Journal(new PrintWriter(log), true);
    try (Daemon daemon = new Daemon(source, source.load(), Optional.empty(), journal)) {
      daemon.start();
      Await.until(() -> daemon.tick().faults().containsKey(Part.GPIO), log::toString);
      assertThat(daemon.progressing()).isTrue();
    }
    assertThat(log.toString()).containsOnlyOnce("<3>fault: gpio: this board has no GPIO");
  }

  @Test
  void noiseAtTheSetLevelDoesNotWaitForTheVoices() throws IOException {
    Path emptyBase = Files.createDirectory(folder.resolve("base"));
    try (Rig rig = new Rig(folder, "mode = on, masker.bases = [\"%s\"]".formatted(emptyBase))) {
      rig.card.plugIn(1);
      assertThatThrownBy(rig.daemon::start).hasMessageContaining("not a unit base");
      rig.awaitSound(-26);
    }
  }

  @Test
  void aStateFolderThatCannotBeWrittenIsTriedUntilItCan() throws IOException {
    // Root may write anywhere, but not through a file.
    Path obstacle = Files.createFile(folder.resolve("state"));
    try (Rig rig = new Rig(folder, "")) {
      rig.card.plugIn(1);
      rig.daemon.start();
      rig.awaitFault(Part.STATE, "will not survive a restart");
      assertThat(rig.ask("mode on").exitStatus()).isZero();

      Files.delete(obstacle);
      rig.awaitHealth();
      assertThat(folder.resolve("state/state")).content().contains("\nmode on\n");
    }
  }

  @Test
  void aFullDiskIsAFault() throws IOException {
    Path file = Files.createDirectory(folder.resolve("state")).resolve("state");
    try (Rig rig = new Rig(folder, "").start()) {
      Files.delete(file);
      Files.createSymbolicLink(file, Path.of("/dev/full"));
      rig.ask("level -28");
      rig.awaitFault(Part.STATE, "No space left");

      Files.delete(file);
      rig.awaitHealth();
      assertThat(file).content().contains("\nlevel-dbfs -28\n");
    }
  }

  @Test
  void aTornStateFileIsSetAsideAndTheConfigurationHolds() throws IOException {
    Path state = Files.createDirectory(folder.resolve("state"));
    Files.writeString(state.resolve("state"), "speechveil-state 1\nmode off\nlevel-dbfs -7");
    try (Rig rig = new Rig(folder, "").start()) {
      assertThat(rig.journal()).contains("torn or damaged", "recovered: state");
      assertThat(rig.daemon.tick().mode()).isEqualTo(Mode.AUTO);
      assertThat(state.resolve("state.bad")).content().endsWith("-7");
      assertThat(new StateFile(state).read()).isPresent();
    }
  }
}
