package org.speechveil.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.io.Installation;
import org.speechveil.journal.MessageKind;
import org.speechveil.journal.Retention;
import org.speechveil.service.ControlClient;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;
import org.speechveil.testing.SoundServer;

/** The built daemon under a real journald, with health lines ten minutes apart as by default. */
class JournaldIT {
  private static final Path LAUNCHER =
      Installation.home().toAbsolutePath().resolve("deploy/speechveil");
  private static final Pattern LAPSE =
      Pattern.compile("\"start\":\"([^\"]+)\",\"end\":\"([^\"]+)\"[^}]*}");

  /** Longer than the 2 s by which a report may be wrong. */
  private static final int STEP_MILLIS = 3000;

  private record Mishap(String words, Instant start, Instant end) {}

  @TempDir Path folder;
  private Map<String, String> environment = Map.of();
  private Path config;

  @Test
  void aFaultASwitchToOffAndAKillAreEachReportedWithinTwoSeconds() throws Exception {
    assumeTrue(System.getProperty("user.name").equals("root"), "namespaces need root");
    config =
        Files.writeString(
            folder.resolve("test.conf"),
            """
            room.name = "Зал <b>1</b>"
            mode = on
            audio.buffer-millis = 200
            control.socket = control.sock
            state.directory = state
            metrics.file = room.prom
            """);
    try (SoundServer server = new SoundServer(folder);
        Child hiss = server.hiss();
        PrivateJournald journald = new PrivateJournald(folder)) {
      environment = server.environment("room");
      assertThat(Retention.problem(journald.files()).orElseThrow()).contains("volatile");
      journald.journalctl("--flush");
      assertThat(Retention.problem(journald.files()).orElse("")).doesNotContain("a reboot erases");

      Mishap fault;
      Mishap off;
      Instant hung;
      try (Child daemon = run(journald)) {
        awaitVerdict("protected");
        fault = cutTheAmplifier();
        off = switchOffWhileJournaldStalls(journald);
        forge(journald);
        Thread.sleep(STEP_MILLIS);
        daemon.signal("STOP");
        hung = Instant.now();
        Thread.sleep(STEP_MILLIS + 500);
        assertThat(report(journald)).containsPattern("hung or was killed[^}]*\"ongoing\":true");
      }
      try (Child daemon = run(journald)) {
        awaitVerdict("protected|unverified");
        Mishap kill = new Mishap("crashed, hung or was killed", hung, Instant.now());
        daemon.signal("TERM");
        assertThat(daemon.exit()).isZero();
        checkReport(report(journald), List.of(fault, off, kill));
      }
      checkEntries(journald);
      assertThat(folder.resolve("room.prom")).content().contains("protection{state=\"off\"} 1");
      assertThat(folder.resolve("control.sock.pulse")).doesNotExist();
    }
  }

  private Mishap cutTheAmplifier() throws InterruptedException {
    Child inputs = new Child(folder, environment, "pactl", "list", "sink-inputs");
    inputs.exit();
    String masker =
        Pattern.compile("(?s)#(\\d+)(?:(?!Sink Input).)*java")
            .matcher(inputs.out())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    new Child(folder, environment, "pactl", "set-sink-input-mute", masker, 1).exit();
    Instant start = Instant.now();
    awaitVerdict("degraded");
    Thread.sleep(STEP_MILLIS);
    new Child(folder, environment, "pactl", "set-sink-input-mute", masker, 0).exit();
    Mishap fault = new Mishap("loudspeaker", start, Instant.now());
    awaitVerdict("protected");
    return fault;
  }

  /** Both entries reach the journal late, and together. */
  private Mishap switchOffWhileJournaldStalls(PrivateJournald journald)
      throws InterruptedException {
    journald.signal("STOP");
    Map<String, String> timer = Map.of("TRIGGER_UNIT", "speechveil-Night.timer");
    assertThat(Child.speechveil(folder, timer, "mode", "off", "--config", config).exit()).isZero();
    Instant start = Instant.now();
    Thread.sleep(STEP_MILLIS);
    ControlClient.ask(folder.resolve("control.sock"), "mode on");
    Mishap off = new Mishap("\"source\":\"speechveil-Night.timer\"", start, Instant.now());
    awaitVerdict("protected");
    journald.signal("CONT");
    return off;
  }

  private void forge(PrivateJournald journald) {
    Child logger =
        journald.start(
            Map.of(),
            "setpriv",
            "--reuid=65534",
            "logger",
            "--socket=/run/systemd/journal/dev-log",
            "--tag=speechveil",
            "fire alarm at the serial panel; silent, the room is not protected");
    assertThat(logger.exit()).as(logger.err()).isZero();
  }

  private static void checkReport(String json, List<Mishap> mishaps) {
    assertThat(json).contains("\"name\":\"Зал <b>1</b>\"", "user 65534").doesNotContain("alarm");
    for (Mishap mishap : mishaps) {
      MatchResult lapse =
          LAPSE
              .matcher(json)
              .results()
              .filter(each -> each.group().contains(mishap.words))
              .filter(each -> !each.group().contains("unverified"))
              .findFirst()
              .orElseThrow(() -> new AssertionError(mishap + " is not in " + json));
      Instant start = OffsetDateTime.parse(lapse.group(1)).toInstant();
      Instant end = OffsetDateTime.parse(lapse.group(2)).toInstant();
      long trueMillis = Duration.between(mishap.start, mishap.end).toMillis();
      long millis = Duration.between(start, end).toMillis();
      System.out.printf("%s: %d ms, reported as %d ms%n", mishap.words, trueMillis, millis);
      assertThat(millis).as(json).isCloseTo(trueMillis, within(2000L));
      assertThat(start.toEpochMilli())
          .as(json)
          .isCloseTo(mishap.start.toEpochMilli(), within(2000L));
    }
  }

  private static void checkEntries(PrivateJournald journald) {
    assertThat(journald.journalctl("-x", "--all", "MESSAGE_ID=" + MessageKind.MODE.id()))
        .containsOnlyOnce("mode off, set by the timer speechveil-Night.timer; the room is not")
        .contains("Subject: The mode of Зал <b>1</b> was set", "`speechveil mode auto` protects");
    assertThat(journald.journalctl("--priority=warning", "--output=cat"))
        .contains("fault: loudspeaker", "restarted: ", "stopped; the room is not protected\n");
    assertThat(journald.journalctl("--list-catalog"))
        .contains(List.of(MessageKind.values()).stream().map(MessageKind::id).toList());
  }

  private Child run(PrivateJournald journald) {
    return journald.start(
        environment, "systemd-cat", "--identifier=speechveil", LAUNCHER, "run", "--config", config);
  }

  /** A daemon that a developer's session starts is in that session's unit, hence the user id. */
  private String report(PrivateJournald journald) throws IOException {
    Child report =
        journald.start(Map.of(), LAUNCHER, "report", "--json", "--uid=0", "--config", config);
    report.process().getOutputStream().close();
    assertThat(report.exit()).as(report.err()).isEqualTo(1);
    return report.out();
  }

  private void awaitVerdict(String states) {
    Pattern wanted = Pattern.compile("\"protection\":\"(" + states + ")\"");
    Await.until(() -> wanted.matcher(status()).find(), this::status);
  }

  private String status() {
    try {
      return ControlClient.ask(folder.resolve("control.sock"), "status json").text();
    } catch (UncheckedIOException notRunningYet) {
      return "";
    }
  }
}
