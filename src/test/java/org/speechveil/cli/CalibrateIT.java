package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.audio.AudioFiles;
import org.speechveil.io.AtomicFiles;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;
import org.speechveil.testing.SoundServer;

/** {@code calibrate} on Java Sound devices, where the microphone hears the loudspeaker directly. */
class CalibrateIT {
  @TempDir Path folder;

  @Test
  void itMeasuresALoudspeakerAndALiveTalkerAndWritesTheLevel() {
    Path talk = folder.resolve("talk.wav");
    AudioFiles.write(talk, Signals.atLevel(Festvox.sentence(0), -36));
    Path config = folder.resolve("room.conf");
    AtomicFiles.write(config, "masker.level-dbfs = -30\n");

    try (SoundServer server = new SoundServer(folder);
        Child hiss = server.hiss();
        Child calibrate =
            Child.speechveil(
                folder, server.environment("room"), "calibrate", "--config", config, "--write")) {
      calibrate.awaitErr("measuring loudspeaker 1");
      calibrate.awaitErr("Now talk");
      try (Child talker = server.play(talk)) {
        assertThat(talker.exit()).isZero();
      }
      assertThat(calibrate.exit()).as(calibrate.err() + hiss.err()).isZero();
    }
    // Confidential takes a masker some 10 dB over the speech.
    assertThat(config).content().containsPattern("level-dbfs = -2[2-9]");
  }

  @Test
  void itRefusesToMeasureBesideARunningDaemon() {
    Path config = folder.resolve("room.conf");
    AtomicFiles.write(config, "control.socket = \"%s\"\n".formatted(folder.resolve("socket")));

    try (SoundServer server = new SoundServer(folder);
        Child daemon =
            Child.speechveil(folder, server.environment("room"), "run", "--config", config)) {
      Await.until(() -> Files.exists(folder.resolve("socket")), daemon::err);
      Call calibrate = Call.of("calibrate", "--config", config);

      assertThat(calibrate.err()).contains("the daemon is running").doesNotContain("measuring");
      assertThat(calibrate.status()).isEqualTo(2);
    }
  }

  @Test
  void theSerialPanelsFireAlarmEndsItAndNothingIsWritten() {
    Path port = folder.resolve("panel");
    Path config = folder.resolve("room.conf");
    String before = "panel.serial.port = \"%s\"\n".formatted(port);
    AtomicFiles.write(config, before);

    try (SoundServer server = new SoundServer(folder);
        Child hiss = server.hiss();
        Child listener = server.listen("room");
        Child panel = new Child(folder, Map.of(), "socat", "-", "pty,rawer,link=" + port)) {
      Await.until(() -> Files.exists(port), panel::err);
      try (Child calibrate =
          Child.speechveil(
              folder, server.environment("room"), "calibrate", "--config", config, "--write")) {
        panel.awaitOut("STATE");
        panel.type("ALARM OFF\nMODE AUTO\n");
        calibrate.awaitErr("measuring loudspeaker 1");
        Await.until(() -> SoundServer.latestDbfs(listener) > -35, hiss::err);
        panel.type("ALARM ON\n");

        assertThat(calibrate.exit()).isEqualTo(1);
        assertThat(calibrate.err()).contains("the fire alarm is on");
      }
    }
    assertThat(config).hasContent(before);
  }
}
