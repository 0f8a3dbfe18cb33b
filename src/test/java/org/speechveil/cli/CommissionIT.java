package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.audio.AudioFiles;
import org.speechveil.io.Installation;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;
import org.speechveil.testing.Signals;
import org.speechveil.testing.SoundServer;

/**
 * An installer at a terminal, with Java Sound devices, a serial panel and the real daemon. Only
 * {@code systemctl} is a stand-in.
 */
class CommissionIT {
  private static final Path LAUNCHER =
      Installation.home().toAbsolutePath().resolve("deploy/speechveil");

  private static final String CTRL_C = "\003";

  @TempDir Path folder;
  private Path config;
  private SoundServer server;
  private Child hiss;
  private Child panel;
  private Child terminal;
  private Map<String, String> environment;
  private int read;

  /** A panel repeats the state of its alarm contact. */
  private final ScheduledExecutorService reporter = Executors.newSingleThreadScheduledExecutor();

  private volatile String alarm = "ALARM OFF\n";

  @BeforeEach
  void fitTheRoom() throws IOException {
    config = folder.resolve("room.conf");
    Files.writeString(config, "# Ours.\ncontrol.socket = c.sock\nstate.directory = state\n");
    AudioFiles.write(folder.resolve("talk.wav"), Signals.atLevel(LeakyRoom.talk(0), -36));
    script(
        "systemctl",
        """
        echo "$*" >>systemctl.log
        case $1 in
          cat) echo "ExecStart=%1$s run --config %2$s" ;;
          restart) "%1$s" run --config "%2$s" >daemon.log 2>&1 </dev/null & echo $! >pid ;;
        esac
        """
            .formatted(LAUNCHER, config));
    script(
        "commission",
        "exec \"%s\" commission --config \"%s\" --talk-seconds 9 --report report.html"
            .formatted(LAUNCHER, config));
    server = new SoundServer(folder);
    hiss = server.hiss();
    panel = new Child(folder, Map.of(), "socat", "-", "pty,rawer,link=panel");
    reporter.scheduleAtFixedRate(() -> panel.type(alarm), 0, 300, TimeUnit.MILLISECONDS);
    environment = new HashMap<>(server.environment("room"));
    environment.put("PATH", folder + ":" + System.getenv("PATH"));
  }

  @AfterEach
  void clearUp() throws IOException {
    if (Files.exists(folder.resolve("pid"))) {
      long pid = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
      ProcessHandle.of(pid).ifPresent(ProcessHandle::destroyForcibly);
    }
    reporter.shutdownNow();
    terminal.process().descendants().forEach(ProcessHandle::destroyForcibly);
    terminal.close();
    panel.close();
    hiss.close();
    server.close();
  }

  @Test
  void aSittingThatIsStoppedAndResumedEndsProtected() throws IOException {
    String untouched = Files.readString(config);
    openTerminal();
    answer("room's name", "Board room");
    answer("Your name", "");
    pickCardsAndSetGain();
    testThePanel();
    answer("Which outputs", "1 2");
    answer("Its name", "door");
    answer("Its name", "duct");
    expect("Take a usual seat");
    terminal.type(CTRL_C);
    expect("Stopped in step 5");
    terminal.exit();

    openTerminal();
    answer("Go on from which step", "");
    talk("Take a usual seat");
    answer("What will you measure with", "1");
    answer("first place", "corridor");
    answer("Put the microphone at", "");
    talk("Take your seat");
    answer("next place", "");
    answer("Check the new settings", "y");
    answer("Put the microphone at", "");
    expect("dB to spare");
    answer("Make them at", "n");
    expect("Write these to");
    assertThat(config).hasContent(untouched);
    terminal.type("y\n");
    answer("Put the microphone back", "");
    answer("Start the service", "y");
    expect("The verdict: protected.");
    expect("The report is in");

    assertThat(config).content().contains("# Ours.", "door", "duct", "limit-dbfs", "/panel");
    assertThat(folder.resolve("systemctl.log")).content().contains("enable speechveil");
    assertThat(Call.of("baseline", "show", "--config", config).out())
        .containsPattern("loudspeaker 2: .* dB");
    assertThat(Call.of("status", "--json", "--config", config).out()).contains("\"mode\":\"auto\"");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains(
            "class=\"good\"", "<td>measured<", "<td>protected<", "seen to come on and to clear");
  }

  private void pickCardsAndSetGain() {
    answer("Which card has the microphone", "");
    answer("Which input", "");
    answer("Which card has the loudspeakers", "");
    expect("low: talk");
    try (Child talker = server.play(folder.resolve("talk.wav"))) {
      answer("dBFS  good", "");
      assertThat(talker.err()).isEmpty();
    }
  }

  private void testThePanel() {
    answer("port of a serial panel", folder.resolve("panel").toString());
    answer("Test the switch", "");
    expect("Turn the switch");
    panel.type("MODE OFF\nMODE ON\nMODE AUTO\n");
    terminal.type("\n");
    answer("Test the lamps", "");
    for (String lamp : new String[] {"ready", "masking", "fault"}) {
      panel.awaitOut(lamp + "=1");
      answer("Is the " + lamp + " lamp lit", "y");
    }
    answer("Test the fire alarm", "");
    expect("Work the fire alarm");
    alarm = "ALARM ON\n";
    terminal.type("\n");
    expect("Release the contact");
    alarm = "ALARM OFF\n";
    terminal.type("\n");
  }

  private void talk(String prompt) {
    answer(prompt, "");
    expect("Talk now");
    try (Child talker = server.play(folder.resolve("talk.wav"))) {
      expect("Thank you");
      assertThat(talker.err()).isEmpty();
    }
  }

  private void openTerminal() {
    read = 0;
    terminal =
        new Child(
            folder,
            environment,
            "env",
            "--default-signal",
            "socat",
            "-",
            "exec:./commission,pty,setsid,ctty,stderr");
  }

  private void answer(String prompt, String line) {
    expect(prompt);
    terminal.type(line + "\n");
  }

  private void expect(String text) {
    Await.until(() -> terminal.out().indexOf(text, read) >= 0, terminal::out);
    read = terminal.out().indexOf(text, read) + text.length();
  }

  private void script(String name, String body) throws IOException {
    Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(
        folder.resolve(name), PosixFilePermissions.fromString("rwx------"));
  }
}
