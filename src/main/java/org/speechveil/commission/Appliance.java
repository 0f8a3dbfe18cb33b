package org.speechveil.commission;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.speechveil.io.BadInputException;
import org.speechveil.io.Installation;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.Configuration;
import org.speechveil.service.ControlClient;
import org.speechveil.service.Reply;
import org.speechveil.service.RunningState;
import org.speechveil.service.Section;

/**
 * Stops and starts the daemon, and has it learn the baseline. The daemon stores that itself, so
 * nothing in its state folder comes to belong to root.
 */
final class Appliance {
  static final String SUBJECT = "The daemon's verdict";

  /** Generous, for a small board with eight loudspeakers. They only end a wait that is failing. */
  private static final int START_SECONDS = 60;

  private static final int VERDICT_SECONDS = 90;

  /** The daemon sets the old baseline aside when it next writes its state. */
  private static final int STALE_SECONDS = 10;

  private final Sitting sitting;
  private final Consumer<String> log;
  private volatile boolean stopped;

  Appliance(Sitting sitting, Consumer<String> log) {
    this.sitting = sitting;
    this.log = log;
  }

  boolean runs() {
    return RunningState.daemonRuns(config());
  }

  boolean isService() {
    return Systemctl.serves(sitting.brief().file());
  }

  /** Whether this run stopped the service, and has not started it again. */
  boolean wasStopped() {
    return stopped;
  }

  String stopService() {
    String printed = Systemctl.run("stop");
    stopped = true;
    return printed;
  }

  String startService() {
    String printed = Systemctl.run("restart");
    stopped = false;
    return printed;
  }

  String startQuestion() {
    String how =
        isService()
            ? "Start the service, now and at every boot,"
            : "No systemd service reads this file. Start `speechveil run` in the background,";
    return how + " and learn a new baseline?";
  }

  /** Starts the daemon on the written settings, and waits for {@code protected}. */
  Finding startAndVerify() {
    try {
      if (isService()) {
        Systemctl.run("enable");
        startService();
      } else if (runs()) {
        reload();
      } else {
        startInBackground();
      }
      if (!Polling.until(START_SECONDS, this::answers)) {
        throw failure("it did not start; see `journalctl -u speechveil`");
      }
      return verify();
    } catch (UncheckedIOException e) {
      return new Finding(SUBJECT, "none, since " + e.getMessage(), true);
    }
  }

  /** A daemon that is still loading its voices has its socket, but lets a request time out. */
  private boolean answers() {
    try {
      return runs();
    } catch (UncheckedIOException e) {
      return false;
    }
  }

  /** Mode {@code on} holds the masker up, without which the best verdict is {@code listening}. */
  private Finding verify() {
    Section found = status();
    String mode = found.text("mode");
    double levelDbfs = sitting.notes().after.orElseThrow().levelDbfs();
    if (!ConfigSource.tenths(levelDbfs)
        .equals(ConfigSource.tenths(found.number("level_dbfs", -100, 0)))) {
      ask("level " + ConfigSource.tenths(levelDbfs));
    }
    log.accept("Keep quiet: the daemon is learning how a healthy room sounds.");
    ask("mode on");
    Section status;
    try {
      ask("baseline learn");
      Polling.until(STALE_SECONDS, () -> !hasBaseline());
      Polling.until(VERDICT_SECONDS, () -> hasBaseline() && isProtected(status()));
      status = status();
    } finally {
      ask("mode " + mode);
    }
    if (!isProtected(status)) {
      List<String> words = new ArrayList<>(List.of(status.text("protection")));
      words.addAll(status.texts("reasons"));
      return new Finding(SUBJECT, String.join("; ", words), true);
    }
    if (!hasBaseline()) {
      throw failure("no baseline can be read in " + RunningState.directory(config()));
    }
    return mode.equals("off")
        ? new Finding(SUBJECT, "protected in mode on, but the mode is off", true)
        : new Finding(SUBJECT, "protected", false);
  }

  /** The verdict can be {@code protected} some seconds before the baseline is stored. */
  private boolean hasBaseline() {
    Configuration config = config();
    try {
      return RunningState.baseline(config).paths().stream().flatMap(Optional::stream).count()
          >= config.audio().loudspeakers();
    } catch (BadInputException e) {
      // A damaged file, which the daemon is about to replace.
      return false;
    }
  }

  private static boolean isProtected(Section status) {
    return status.text("protection").equals("protected");
  }

  private void reload() {
    String reply = ask("reload");
    if (reply.contains("restart")) {
      throw failure("the running daemon says \"" + reply + "\"; stop it, and try again");
    }
  }

  private void startInBackground() {
    Path launcher = Installation.home().resolve("deploy/speechveil");
    List<String> command = new ArrayList<>(List.of("setsid"));
    command.add(Files.isExecutable(launcher) ? launcher.toString() : "speechveil");
    command.addAll(List.of("run", "--config", sitting.brief().file().toString()));
    sitting.overridesLeft().forEach(override -> command.addAll(List.of("--set", override)));
    try {
      Path journal = Files.createTempFile("speechveil-run-", ".log");
      Process daemon =
          new ProcessBuilder(command)
              .redirectInput(new File("/dev/null"))
              .redirectErrorStream(true)
              .redirectOutput(journal.toFile())
              .start();
      Polling.until(START_SECONDS, () -> answers() || !daemon.isAlive());
      if (!answers()) {
        throw failure("it did not start; see " + journal);
      }
      log.accept(
          "The daemon runs as process %d, and logs to %s. It will not start again after a reboot."
              .formatted(daemon.pid(), journal));
    } catch (IOException e) {
      throw new UncheckedIOException("it could not be started: " + e.getMessage(), e);
    }
  }

  private Section status() {
    return Section.parse(ask("status json"), config().socket());
  }

  private String ask(String request) {
    Reply reply = ControlClient.ask(config().socket(), request);
    if (reply.exitStatus() == Reply.REFUSED) {
      throw failure("it refused `" + request + "`: " + reply.text());
    }
    return reply.text();
  }

  /** Read each time, since the socket that {@code auto} means moves when the service starts. */
  private Configuration config() {
    return sitting.config();
  }

  private static UncheckedIOException failure(String message) {
    return new UncheckedIOException(message, new IOException(message));
  }
}
