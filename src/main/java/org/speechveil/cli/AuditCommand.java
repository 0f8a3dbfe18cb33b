package org.speechveil.cli;

import static org.speechveil.cli.TakeOptions.optional;
import static org.speechveil.cli.TakeOptions.required;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speechveil.audit.Audit;
import org.speechveil.audit.Effort;
import org.speechveil.audit.Goal;
import org.speechveil.audit.Scene;
import org.speechveil.audit.Take;
import org.speechveil.audit.Wall;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.language.LanguagePack;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.recognise.Listener;
import org.speechveil.voice.UnitBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Measures how much speech reaches a listener's place.",
      "Give --speech and --masker; or --test-signal, --source, --masker, --background and"
          + " --masker-dba; or --wall for a simulation."
    },
    sortOptions = false)
final class AuditCommand implements Callable<Integer> {
  private static final int MIN_DBA = 20;
  private static final int MAX_DBA = 100;

  @Spec private CommandSpec spec;
  @Mixin private TakeOptions takes;

  @Option(
      names = "--test-signal",
      paramLabel = "FILE",
      description = "In place of speech: a steady noise, played where people talk.")
  private @Nullable Path testSignal;

  @Option(
      names = "--source",
      paramLabel = "FILE",
      description = "The test signal one metre from its loudspeaker.")
  private @Nullable Path source;

  @Option(
      names = "--room-average",
      paramLabel = "FILE",
      description =
          "The test signal around the room, for the Speech Privacy Class. It may be repeated.")
  private List<Path> roomAverage = new ArrayList<>();

  @Option(
      names = "--wall",
      paramLabel = "KIND",
      description = "Simulates a door, glass or partition, with the configured masker.")
  private @Nullable Wall wall;

  @Option(
      names = "--effort",
      paramLabel = "E",
      description = "For a test signal or a wall: normal (default), raised, loud or shout.")
  private Effort effort = Effort.NORMAL;

  @Option(
      names = "--masker-dba",
      paramLabel = "DB",
      description = "The masker on a sound level meter (default: " + Scene.USUAL_MASKER_DBA + ").")
  private @Nullable Double maskerDba;

  @Option(
      names = "--talker",
      paramLabel = "DIR",
      description =
          "Adds a recogniser trained on one person's labelled sentences, with their texts.")
  private @Nullable Path talker;

  @Option(names = "--language", paramLabel = "L", description = "The language of --talker.")
  private @Nullable String language;

  @Option(
      names = "--require",
      paramLabel = "GOAL",
      description = "Exits 1 unless the masker reaches it: " + Goal.FORMS + ".")
  private List<String> required = new ArrayList<>();

  @Option(
      names = "--two-microphones",
      description = "The goals must also hold after a listener has cancelled the masker in stereo.")
  private boolean twoMicrophones;

  @Option(names = "--json", description = "Prints JSON in place of text.")
  private boolean json;

  @Option(names = "--html", paramLabel = "FILE", description = "Also writes a page with plots.")
  private @Nullable Path html;

  @Option(names = "--name", paramLabel = "TEXT", description = "The place, for the report.")
  private @Nullable String name;

  @Option(names = "--note", paramLabel = "TEXT", description = "A note, for the report.")
  private @Nullable String note;

  @Mixin private ConfigOptions config;

  @Override
  public Integer call() {
    List<Goal> goals = required.stream().map(Goal::parse).toList();
    if (maskerDba != null && !(maskerDba >= MIN_DBA && maskerDba <= MAX_DBA)) {
      throw new BadInputException("--masker-dba must be from " + MIN_DBA + " to " + MAX_DBA);
    }
    OverwriteGuard.check(html, inputs());
    Audit audit;
    try (ProgressBars bars = ProgressBars.onTerminalOnly(spec.commandLine().getErr())) {
      audit =
          new Audit(
              scene(),
              goals,
              twoMicrophones,
              listener(),
              bars,
              Optional.ofNullable(name),
              Optional.ofNullable(note));
    }
    if (html != null) {
      AtomicFiles.write(html, audit.html());
    }
    spec.commandLine().getOut().print(json ? audit.json() : audit.text());
    return audit.passes() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** Every file and folder that the command may read. */
  private List<@Nullable Path> inputs() {
    List<@Nullable Path> inputs = new ArrayList<>(roomAverage);
    Collections.addAll(
        inputs, takes.speech, takes.masker, takes.background, testSignal, source, talker);
    config.source().file().ifPresent(inputs::add);
    List<String> languages = new ArrayList<>(Stream.ofNullable(language).toList());
    if (wall != null) {
      MaskerSettings masker = config.load().masker();
      masker.bases().forEach(base -> inputs.add(UnitBase.locate(base)));
      masker.language().ifPresent(languages::add);
    }
    languages.stream()
        .filter(pack -> !LanguagePack.load(pack).isShipped())
        .forEach(pack -> inputs.add(Path.of(pack)));
    return inputs;
  }

  private Scene scene() {
    OptionalDouble dba = maskerDba == null ? OptionalDouble.empty() : OptionalDouble.of(maskerDba);
    if (wall != null) {
      refuseWith(
          "--wall",
          "--speech",
          "--masker",
          "--background",
          "--test-signal",
          "--source",
          "--room-average");
      return Scene.behind(wall, effort, config.load().masker(), dba.orElse(Scene.USUAL_MASKER_DBA));
    } else if (testSignal != null) {
      refuseWith("--test-signal", "--speech");
      return Scene.ofTestSignal(
          required(source, "--source"),
          roomAverage.stream().map(Take::read).toList(),
          required(testSignal, "--test-signal"),
          effort,
          required(takes.masker, "--masker"),
          required(takes.background, "--background"),
          dba.orElseThrow(
              () -> new BadInputException("a test signal needs true levels; add --masker-dba DB")));
    } else if (takes.speech == null) {
      throw new BadInputException("nothing to measure; give --speech, --test-signal or --wall");
    }
    refuseWith("--speech", "--source", "--room-average", "--effort");
    return Scene.ofSpeech(
        required(takes.speech, "--speech"),
        required(takes.masker, "--masker"),
        optional(takes.background),
        dba);
  }

  private Optional<Listener> listener() {
    if (talker != null && language != null) {
      return Optional.of(Listener.of(talker, LanguagePack.load(language)));
    } else if (talker != null || language != null) {
      throw new BadInputException("--talker and --language go together; give both");
    }
    return Optional.empty();
  }

  /** An option that would be ignored might leave the user trusting what was not measured. */
  private void refuseWith(String option, String... others) {
    for (String other : others) {
      if (spec.commandLine().getParseResult().hasMatchedOption(other)) {
        throw new BadInputException(other + " does not go with " + option + "; leave one out");
      }
    }
  }
}
