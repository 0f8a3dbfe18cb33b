package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.audio.AudioFiles;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;
import org.speechveil.testing.SoundServer;

/** The built daemon, on Java Sound's real ALSA devices, which lead to PulseAudio's null sinks. */
class DaemonIT {
  private static final DoublePredicate UP = dbfs -> dbfs > -32;
  private static final DoublePredicate AT_THE_FLOOR = dbfs -> dbfs < -42 && dbfs > -56;

  @TempDir Path folder;
  private SoundServer server;
  private Child hiss;
  private Path config;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void startTheSoundServer() throws IOException {
    server = new SoundServer(folder);
    hiss = server.hiss();
    environment.putAll(server.environment("corridor"));
    // A machine that runs tests is busier than an appliance.
    config =
        Files.writeString(
            folder.resolve("test.conf"),
            """
            masker.level-dbfs = -26
            audio.buffer-millis = 200
            control.socket = control.sock
            state.directory = state
            """);
  }

  @AfterEach
  void stopTheSoundServer() {
    hiss.close();
    server.close();
  }

  @ParameterizedTest(name = "loudspeaker in the {0}, at {1} Hz")
  @CsvSource({"corridor, 44100", "room, 48000"})
  void theMaskerRisesForATalkerAndFallsAfterwards(String sink, int rateHz) {
    Path talker = folder.resolve("talker.wav");
    AudioFiles.write(talker, Signals.atLevel(Festvox.sentence(3), -28));
    environment.putAll(server.environment(sink));
    try (Child listener = server.listen(sink);
        Child daemon = speechveil("run", "--set", "audio.rate-hz=" + rateHz)) {
      hear(listener, UP, daemon);
      hear(listener, AT_THE_FLOOR, daemon);
      try (Child talking = server.play(talker)) {
        Await.until(() -> ask("status json").contains("\"masking\":true"), daemon::err);
        assertThat(talking.exit()).isZero();
      }
      // The talker has gone, so this is the masker, held across what might be a pause.
      hear(listener, UP, daemon);
      hear(listener, AT_THE_FLOOR, daemon);
      assertThat(ask("status json")).contains(sink.equals("room") ? "[\"heard" : "[\"not-heard");
    }
  }

  @Test
  void soundReturnsWhenTheSoundServerDoes() {
    server.close();
    try (Child daemon = speechveil("run", "--mode", "on")) {
      daemon.awaitErr("fault: output: no sound card \"default\"");
      for (int start = 0; start < 2; start++) {
        server.restart();
        hiss = server.hiss();
        try (Child listener = server.listen("corridor")) {
          hear(listener, UP, daemon);
        }
        Await.until(() -> ask("status json").contains("\"fault\":false"), daemon::err);
        server.close();
        Await.until(() -> ask("status").contains("fault:        output"), daemon::err);
        Child status = speechveil("status");
        assertThat(status.exit()).isEqualTo(1);
        assertThat(status.out()).contains("masking:      no");
      }
      assertThat(daemon.err()).contains("recovered: output", "recovered: microphone");
    }
  }

  @Test
  void aPanelTheCommandLineAndSystemdDriveOneDaemon() throws IOException {
    Path notify = folder.resolve("notify");
    Path port = folder.resolve("panel");
    environment.putAll(
        Map.of("NOTIFY_SOCKET", "" + notify, "WATCHDOG_USEC", "2000000", "JOURNAL_STREAM", "1:1"));
    try (Child systemd = new Child(folder, Map.of(), "socat", "-u", "UNIX-RECV:" + notify, "-");
        Terminal panel = new Terminal(port);
        Child listener = server.listen("corridor");
        Child daemon = speechveil("run", "--set", "panel.serial.port=" + port)) {
      systemd.awaitOut("READY=1\nSTATUS=mode auto");
      systemd.awaitOut("WATCHDOG=1WATCHDOG=1");

      panel.awaitState("ready=1");
      panel.type("alarm off\r\nmode on\r\n");
      panel.awaitState("STATE mode=on masking=1 fault=0");
      panel.type("ALARM ON\n");
      hear(listener, dbfs -> dbfs < -150, daemon);
      panel.type("ALARM OFF\n");
      hear(listener, UP, daemon);

      assertThat(speechveil("level", "-40").exit()).isZero();
      hear(listener, dbfs -> Math.abs(dbfs + 40) < 2, daemon);
      Files.writeString(config, Files.readString(config).replace("-26", "-20"));
      daemon.signal("HUP");
      hear(listener, dbfs -> Math.abs(dbfs + 20) < 2, daemon);

      Child second = speechveil("run");
      assertThat(second.exit()).isEqualTo(1);
      assertThat(second.err()).contains("another daemon is already running").hasLineCount(1);

      daemon.signal("TERM");
      assertThat(daemon.exit()).isZero();
      systemd.awaitOut("STOPPING=1");
      panel.awaitState("masking=0 fault=0 ready=0");
      assertThat(folder.resolve("control.sock")).doesNotExist();
      assertThat(daemon.err())
          .contains(
              "<5>mode on, set by the serial panel\n",
              "<4>fire alarm at the serial panel",
              "<5>level -40 dBFS, set by the command line\n",
              "<5>configuration reloaded\n",
              "<4>stopped");
    }
  }

  @Test
  void modeAndLevelSurviveAKill() {
    try (Child daemon = speechveil("run")) {
      Await.until(() -> Files.exists(folder.resolve("state/state")), daemon::err);
      assertThat(speechveil("mode", "On").exit()).isZero();
      ask("level -33,5");
      Await.until(
          () -> new StateFile(folder.resolve("state")).read().orElseThrow().levelDbfs() == -33.5);
    }
    try (Child daemon = speechveil("run")) {
      daemon.awaitErr("mode on, set by the saved state");
      assertThat(ask("status json")).contains("\"mode\":\"on\"", "\"level_dbfs\":-33.5");
    }
  }

  @Test
  void theDoctorTellsALoudspeakerThatIsHeardFromOneThatIsNot() {
    Child apart = speechveil("doctor");
    assertThat(apart.exit()).isEqualTo(1);
    assertThat(apart.out()).contains("ok    microphone", "FAIL  loudspeaker 1: not heard; check");

    environment.putAll(server.environment("room"));
    Child together = speechveil("doctor");
    assertThat(together.exit()).as(together.out()).isZero();
    assertThat(together.out()).contains("sound cards: default", "ok    loudspeaker 1: heard");
    assertThat(folder.resolve("state")).doesNotExist();
  }

  private Child speechveil(String... words) {
    Object[] call = new Object[words.length + 1];
    System.arraycopy(words, 0, call, 0, words.length);
    call[words.length] = "--config=" + config;
    return Child.speechveil(folder, environment, call);
  }

  private String ask(String request) {
    return ControlClient.ask(folder.resolve("control.sock"), request).text();
  }

  private static void hear(Child listener, DoublePredicate level, Child daemon) {
    Await.until(
        () -> level.test(SoundServer.latestDbfs(listener)),
        () -> SoundServer.latestDbfs(listener) + " dBFS\n" + daemon.err());
  }
}
