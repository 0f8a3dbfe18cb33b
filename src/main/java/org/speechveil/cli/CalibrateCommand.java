package org.speechveil.cli;

import static org.speechveil.cli.TakeOptions.optional;
import static org.speechveil.cli.TakeOptions.required;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.speechveil.audit.Calibration;
import org.speechveil.audit.CalibrationNote;
import org.speechveil.audit.CardLoop;
import org.speechveil.audit.Goal;
import org.speechveil.audit.Survey;
import org.speechveil.audit.Take;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.io.TextFiles;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.Configuration;
import org.speechveil.service.FireAlarm;
import org.speechveil.service.RunningState;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Proposes the level and EQ that reach a privacy at the lowest dB(A).",
      "Stop the daemon, and put the microphone at the listener's place. With --speech and"
          + " --masker it works from recordings and needs no sound card."
    },
    sortOptions = false)
final class CalibrateCommand implements Callable<Integer> {
  private static final String ONE_LOUDSPEAKER =
      "A listener with two microphones can cancel a single loudspeaker;"
          + " audit measures that from stereo recordings.";

  @Spec private CommandSpec spec;

  @Option(
      names = "--goal",
      paramLabel = "GOAL",
      description =
          "confidential (default), normal, marginal, pi=PERCENT, snruni32=DB, or ai=, sii=, sti= or w= and a number.")
  private String wanted = "confidential";

  @Option(names = "--write", description = "Writes the change to the file without asking.")
  private boolean write;

  @Mixin private TakeOptions takes;
  @Mixin private ConfigOptions config;

  /** A survey, and the settings with which the masker played in it. */
  private record Measured(Survey survey, CalibrationNote played) {}

  @Override
  public Integer call() throws IOException {
    Goal goal = Goal.parse(wanted);
    Calibration.checkGoal(goal);
    Optional<Path> file = config.source().file();
    if (write && file.isEmpty()) {
      throw new BadInputException("--write needs a file to change; add --config FILE");
    }
    Configuration now = config.load();
    Measured measured =
        takes.masker == null && takes.background == null ? onCards(now) : fromRecordings(now);
    Calibration calibration = new Calibration(measured.survey(), goal);
    if (calibration.obstacle().isPresent()) {
      tell("speechveil: " + calibration.obstacle().get());
      return ExitCode.SOFTWARE;
    }
    PrintWriter out = spec.commandLine().getOut();
    calibration.describe().forEach(out::println);
    if (now.audio().loudspeakers() == 1) {
      out.println(ONE_LOUDSPEAKER);
    }
    out.flush();
    if (file.isPresent() && (write || confirmed(file.get()))) {
      save(file.get(), calibration, measured.played());
      out.println("Written to " + file.get() + ". Start or reload the daemon, and run audit.");
    } else {
      out.println("Nothing was written. --write, with --config FILE, saves the change.");
    }
    return ExitCode.OK;
  }

  private Measured onCards(Configuration now) {
    requireNoDaemon(now);
    double levelDbfs = levelInForce(now);
    Optional<Take> speech = optional(takes.speech);
    try (FireAlarm alarm = FireAlarm.watch(now)) {
      alarm.problems().forEach(problem -> tell("A fire alarm may go unnoticed: " + problem));
      CardLoop loop = new CardLoop(now.audio(), alarm::sounding);
      Survey survey =
          Survey.through(
              sounds -> {
                float[] recording = loop.playAndRecord(sounds);
                requireNoDaemon(now);
                return recording;
              },
              now.audio().loudspeakers(),
              now.masker(),
              levelDbfs,
              speech,
              this::tell);
      return new Measured(
          survey,
          CalibrationNote.of(Instant.now(), levelDbfs, now.masker().eqDb(), Optional.empty()));
    }
  }

  /** The daemon may run meanwhile: it is what played the masker for the recording. */
  private Measured fromRecordings(Configuration now) throws IOException {
    Take speech = required(takes.speech, "--speech");
    Take masker = required(takes.masker, "--masker");
    Optional<CalibrationNote> last =
        config.source().file().map(TextFiles::read).flatMap(CalibrationNote::in);
    boolean known = last.filter(note -> note.isOf(masker)).isPresent();
    boolean levelStated = isOverridden("masker.level-dbfs");
    if (last.isPresent() && !known && !levelStated) {
      requireNewer(Objects.requireNonNull(takes.masker), last.get().written());
    } else if (known) {
      tell(masker.name() + " was calibrated on before; \"Now\" shows the settings of that time.");
    }
    double levelDbfs = known && !levelStated ? last.get().levelDbfs() : levelInForce(now);
    List<Double> eqDb =
        known && !isOverridden("masker.eq-db") ? last.get().eqDb() : now.masker().eqDb();
    MaskerSettings played = config.source().with(List.of("masker.eq-db=" + eqDb)).load().masker();
    return new Measured(
        Survey.ofRecordings(played, levelDbfs, speech, masker, optional(takes.background)),
        CalibrationNote.of(Instant.now(), levelDbfs, eqDb, Optional.of(masker)));
  }

  private double levelInForce(Configuration now) {
    double levelDbfs = RunningState.levelDbfs(now);
    if (levelDbfs != now.engine().levelDbfs()) {
      tell(
          "The level in force is %.1f dBFS, set by a panel or by 'level'; the configured one is %.1f."
              .formatted(levelDbfs, now.engine().levelDbfs()));
    }
    return levelDbfs;
  }

  private boolean isOverridden(String key) {
    return config.source().overrides().stream().anyMatch(text -> text.strip().startsWith(key));
  }

  private void tell(String line) {
    spec.commandLine().getErr().println(line);
  }

  /** The note goes first: alone it does no harm, while new settings without it would. */
  private void save(Path file, Calibration calibration, CalibrationNote played) {
    String before = TextFiles.read(file);
    AtomicFiles.write(file, played.addedTo(before));
    try {
      ConfigSource.saveCalibration(file, calibration.levelDbfs(), calibration.eqDb());
    } catch (BadInputException refusal) {
      AtomicFiles.write(file, before);
      throw refusal;
    }
    // A saved level gives way only to a configured one that has changed.
    Configuration saved = config.source().load();
    if (!isOverridden("masker.level-dbfs")
        && RunningState.levelDbfs(saved) != saved.engine().levelDbfs()) {
      ConfigSource.saveCalibration(file, saved.engine().levelDbfs() + 0.1, calibration.eqDb());
    }
  }

  /** Its masker would be measured as background, or as speech. */
  private static void requireNoDaemon(Configuration now) {
    if (RunningState.daemonRuns(now)) {
      throw new BadInputException(
          "the daemon is running, and its masker would spoil the measurement;"
              + " stop it (sudo systemctl stop speechveil), and calibrate again");
    }
  }

  private static void requireNewer(Path recording, Instant calibrated) throws IOException {
    // A note from the future says only that a clock was wrong.
    if (calibrated.isBefore(Instant.now())
        && Files.getLastModifiedTime(recording).toInstant().isBefore(calibrated)) {
      throw BadInputException.in(
          recording,
          "older than the last calibration, so it was made with other settings; record it again,"
              + " or name them with --set masker.level-dbfs=… and --set masker.eq-db=…");
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Where a pipe has a console, no answer still means no.
  private static boolean confirmed(Path file) {
    Console console = System.console();
    String answer = console == null ? null : console.readLine("Write this to %s? [y/N] ", file);
    return answer != null && answer.strip().matches("(?i)y|yes");
  }
}
