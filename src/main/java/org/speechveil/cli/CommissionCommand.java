package org.speechveil.cli;

import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.speechveil.commission.Brief;
import org.speechveil.commission.FromRecordings;
import org.speechveil.commission.Interview;
import org.speechveil.commission.TestSound;
import org.speechveil.io.BadInputException;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.service.ConfigSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Leads from a fresh install to a checked room and its report.",
      "It picks the cards, finds the loudspeakers, tests the panel, measures each listener's"
          + " place, writes the quietest settings that reach the goal, and starts the service. It"
          + " asks before it changes anything. Stop it at any time, and run it again to go on."
          + " Exits 1 if a place misses the goal or a test fails."
    },
    footerHeading = "%nAn answers file, with file names that start from its own folder:%n",
    footer = {
      "  version = 1",
      "  room = \"Board room\"               # optional, as are installer and goal",
      "  test-level-dbfs = -26             # optional: the level of the test sound",
      "  loudspeakers = [door, window]     # 1 to 8 names, in the order of the outputs",
      "  audio { input = USB, output = USB, outputs = [3, 4] }    # optional",
      "  microphone {                      # optional: the appliance's own, in the room",
      "    talk = room-talk.wav            # sets the limit for raised voices",
      "    background = room-quiet.wav",
      "    loudspeakers = [room-1.wav, room-2.wav]",
      "  }",
      "  places = [",
      "    {",
      "      name = corridor",
      "      speech = talk.wav             # talk in the room, with no masker",
      "      background = quiet.wav        # optional",
      "      loudspeakers = [1.wav, none]  # the test sound of each; none: not heard",
      "      phone { speech = a.wav, masker = b.wav }    # optional, both stereo",
      "      check = new.wav               # optional: the masker after --write",
      "    }",
      "  ]",
      "The test sound is the masker with no EQ or trim, on one loudspeaker at a time: see --play."
          + " Make each recording 20 s long, and those of one place with one microphone and gain."
    },
    sortOptions = false)
final class CommissionCommand implements Callable<Integer> {
  private static final int MIN_TALK_SECONDS = 8;
  private static final int MAX_TALK_SECONDS = 120;

  @Spec private CommandSpec spec;

  @Option(
      names = "--goal",
      paramLabel = "GOAL",
      description = "As for calibrate. The default is the last commissioning's, or confidential.")
  private @Nullable String goal;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "The HTML report. The default is a new file, commissioning-DATE.html.")
  private @Nullable Path report;

  @Option(
      names = "--talk-seconds",
      paramLabel = "N",
      description = "How long to listen to each talker, 8 to 120. The default is 20.")
  private int talkSeconds = 20;

  @Option(
      names = "--test-level",
      paramLabel = "DBFS",
      description = "The level of the test sound, -60 to -14. The default is -26.")
  private @Nullable Double testLevelDbfs;

  @Option(
      names = "--answers",
      paramLabel = "FILE",
      description = "Works from this file and its recordings, and asks nothing.")
  private @Nullable Path answers;

  @Option(names = "--write", description = "With --answers: writes the settings.")
  private boolean write;

  @Option(
      names = "--start",
      description = "With --answers and --write: also starts the daemon and learns the baseline.")
  private boolean start;

  @Option(
      names = "--play",
      paramLabel = "N",
      description = "Only plays the test sound on loudspeaker N, for 30 s, to be recorded.")
  private @Nullable Integer play;

  @Option(
      names = "--test-sound",
      paramLabel = "FILE",
      description = "Only writes the test sound to a WAV file.")
  private @Nullable Path testSoundFile;

  @Mixin private ConfigOptions config;

  @Override
  public Integer call() {
    checkOptions();
    if (play != null || testSoundFile != null) {
      giveTestSound();
      return ExitCode.OK;
    }
    ConfigSource source = config.source();
    Brief brief =
        new Brief(
            source.file().orElseThrow(CommissionCommand::noFile),
            source.overrides(),
            Optional.ofNullable(goal),
            Optional.ofNullable(testLevelDbfs),
            report == null ? newReportName() : report);
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    boolean good =
        answers == null
            ? Interview.run(
                brief,
                talkSeconds,
                new InputStreamReader(System.in, StandardCharsets.UTF_8),
                out,
                err)
            : FromRecordings.run(brief, answers, write, start, out, err);
    return good ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private void checkOptions() {
    if (answers == null && (write || start)) {
      throw new BadInputException("--write and --start go with --answers; otherwise you are asked");
    } else if (start && !write) {
      throw new BadInputException("--start needs --write");
    } else if (answers != null && (play != null || testSoundFile != null)) {
      throw new BadInputException("--play and --test-sound do not go with --answers");
    } else if (talkSeconds < MIN_TALK_SECONDS || talkSeconds > MAX_TALK_SECONDS) {
      throw new BadInputException(
          "--talk-seconds must be from " + MIN_TALK_SECONDS + " to " + MAX_TALK_SECONDS);
    }
  }

  private void giveTestSound() {
    double levelDbfs = testLevelDbfs == null ? TestSound.USUAL_LEVEL_DBFS : testLevelDbfs;
    TestSound sound = new TestSound(config.load().masker(), levelDbfs);
    if (testSoundFile != null) {
      OverwriteGuard.check(testSoundFile, config.source().file().stream().toList());
      sound.write(testSoundFile);
    }
    if (play != null) {
      sound.play(config.load(), play);
    }
  }

  /** Never an earlier report's name: that one may have been filed. */
  private static Path newReportName() {
    String stem = "commissioning-" + LocalDate.now(ZoneId.systemDefault());
    Path name = Path.of(stem + ".html");
    for (int number = 2; Files.exists(name); number++) {
      name = Path.of(stem + "-" + number + ".html");
    }
    return name;
  }

  private static BadInputException noFile() {
    return new BadInputException(
        "commission needs a configuration to write; add --config FILE, which may be a new file");
  }
}
