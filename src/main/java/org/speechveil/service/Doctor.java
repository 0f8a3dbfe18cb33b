package org.speechveil.service;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.speechveil.audio.SoundCard;
import org.speechveil.echo.DeviceTrouble;
import org.speechveil.echo.PathStatus.Proof;
import org.speechveil.gate.Mode;
import org.speechveil.io.BadInputException;
import org.speechveil.journal.Retention;

/**
 * Finds what is wrong with an installation. It asks the daemon if one runs, and otherwise runs one
 * for a few seconds: the checks are then the daemon's own, and a fire alarm still silences it.
 */
public final class Doctor {
  /** Time for the cards to start, and for the canceller to find each loudspeaker. */
  private static final int TRIAL_MILLIS = 7000;

  /** A loudspeaker that is still not heard gets time for a late panel, and for another cause. */
  private static final int LONGEST_TRIAL_MILLIS = 15_000;

  /** An automatic gain control shows only when the masker falls and rises again. */
  private static final int DIP_DB = 20;

  private static final int DIP_MILLIS = 3500;
  private static final int RETURN_MILLIS = 2500;

  private Doctor() {}

  /** The findings, after all that a bug report needs to say of this machine. */
  public static Reply examine(ConfigSource source, PrintWriter progress) throws IOException {
    Diagnosis diagnosis = new Diagnosis();
    diagnosis.ok(
        "system",
        "Java %s on %s %s, %d core(s), as %s"
            .formatted(
                Runtime.version(),
                System.getProperty("os.arch"),
                System.getProperty("os.version"),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("user.name")));
    try {
      Configuration config = source.load();
      diagnosis.ok("configuration", source.file().map(Path::toString).orElse("the defaults"));
      Retention.problem(Path.of("/"))
          .ifPresentOrElse(
              problem -> diagnosis.warn("journal", problem),
              () -> diagnosis.ok("journal", "it is kept through a reboot"));
      Optional<Reply> running = ControlClient.askIfRunning(config.socket(), "doctor");
      if (running.isPresent()) {
        diagnosis.ok("daemon", "running on " + config.socket());
        diagnosis.add(running.get());
      } else {
        diagnosis.warn("daemon", "not running; `sudo systemctl start speechveil` starts it");
        cards(diagnosis);
        stateFolder(config.stateDirectory(), diagnosis);
        progress.println(
            "Playing the masker for up to %d s, and listening."
                .formatted((LONGEST_TRIAL_MILLIS + DIP_MILLIS + RETURN_MILLIS) / 1000));
        diagnosis.add(trial(source, RunningState.directory(config)));
      }
    } catch (BadInputException e) {
      diagnosis.fail("configuration", String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      diagnosis.fail("daemon", String.valueOf(e.getMessage()));
    }
    return diagnosis.reply();
  }

  private static void cards(Diagnosis diagnosis) {
    File[] nodes = new File("/dev/snd").listFiles((folder, name) -> name.startsWith("pcm"));
    if (nodes != null && !Arrays.stream(nodes).allMatch(File::canWrite)) {
      diagnosis.fail("permissions", "/dev/snd is closed to this user; join the group audio");
    }
    List<String> names = SoundCard.all().stream().map(SoundCard::name).toList();
    if (!names.isEmpty()) {
      diagnosis.ok("sound cards", String.join("; ", names));
    }
  }

  private static void stateFolder(Path folder, Diagnosis diagnosis) {
    Path nearest = folder.toAbsolutePath();
    while (!Files.exists(nearest)) {
      nearest = nearest.resolveSibling("");
    }
    if (Files.isDirectory(nearest) && Files.isWritable(nearest)) {
      diagnosis.ok("state", folder + " is writable");
    } else {
      diagnosis.fail("state", nearest + " is not a writable folder; change state.directory");
    }
  }

  private static int trialMillis(Status status) {
    boolean unheard = status.paths().stream().anyMatch(path -> path.proof() != Proof.PRESENT);
    return unheard && status.ready() && !status.alarm() ? LONGEST_TRIAL_MILLIS : TRIAL_MILLIS;
  }

  /** The status after a dip of the masker, if that showed an automatic gain control. */
  private static Optional<Status> tryForAutomaticGain(Daemon daemon, Status before) {
    boolean unheard = before.paths().stream().allMatch(path -> path.proof() == Proof.NEVER_HEARD);
    if (unheard || before.alarm() || !before.ready()) {
      return Optional.empty();
    }
    playAt(daemon, before.levelDbfs() - DIP_DB, DIP_MILLIS);
    Status after = playAt(daemon, before.levelDbfs(), RETURN_MILLIS);
    return after.faults().values().stream().anyMatch(DeviceTrouble.AUTOMATIC_GAIN::isNamedIn)
        ? Optional.of(after)
        : Optional.empty();
  }

  private static Status playAt(Daemon daemon, double levelDbfs, int millis) {
    daemon.requests().controls().setLevel(levelDbfs, Controls.Source.COMMAND_LINE);
    long endMillis = DeviceThread.nowMillis() + millis;
    Status status = daemon.tick();
    while (DeviceThread.nowMillis() < endMillis) {
      DeviceThread.pause(Supervisor.TICK_MILLIS);
      status = daemon.tick();
    }
    return status;
  }

  /** The trial has a state folder of its own, with a copy of the baseline, and changes nothing. */
  private static Reply trial(ConfigSource source, Path state) throws IOException {
    Path scratch = Files.createTempDirectory("speechveil-doctor");
    if (Files.isReadable(BaselineFile.in(state))) {
      Files.copy(BaselineFile.in(state), BaselineFile.in(scratch));
    }
    List<String> overrides = new ArrayList<>(source.overrides());
    overrides.add("state.directory=" + scratch);
    ConfigSource trial = new ConfigSource(source.file(), overrides);
    Journal unread = new Journal(new PrintWriter(Writer.nullWriter()), false);
    try (Daemon daemon = new Daemon(trial, trial.load(), Optional.of(Mode.ON), unread)) {
      daemon.start();
      long startMillis = DeviceThread.nowMillis();
      Status status = daemon.tick();
      while (DeviceThread.nowMillis() - startMillis < trialMillis(status)) {
        DeviceThread.pause(Supervisor.TICK_MILLIS);
        status = daemon.tick();
      }
      Reply reply = Diagnosis.of(tryForAutomaticGain(daemon, status).orElse(status));
      return new Reply(
          reply.exitStatus(), reply.text().replace(scratch.toString(), state.toString()));
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }
}
