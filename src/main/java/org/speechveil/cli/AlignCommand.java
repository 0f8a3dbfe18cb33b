package org.speechveil.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.speechveil.audio.Label;
import org.speechveil.audio.LabelFiles;
import org.speechveil.enrol.Alignment;
import org.speechveil.enrol.Features;
import org.speechveil.enrol.Speech;
import org.speechveil.enrol.Warping;
import org.speechveil.io.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Moves labels from one reading of a text to another.", sortOptions = false)
final class AlignCommand implements Runnable {
  private static final int MAX_COEFFICIENT = 100;

  /** What is kept of the reference, so that its samples can be freed. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record MarkedFeatures(List<Label> labels, float[][] features) {}

  @Spec private CommandSpec spec;

  @Option(
      names = "--reference",
      required = true,
      paramLabel = "WAV",
      description = "The reading that is labelled.")
  private Path reference;

  @Option(
      names = "--labels",
      required = true,
      paramLabel = "FILE",
      description = "Its labels: Festival, HTK, Audacity or Praat TextGrid.")
  private Path labelFile;

  @Option(names = "--tier", paramLabel = "NAME", description = VoiceCommands.TIER)
  private @Nullable String tier;

  @Option(names = "--textgrid", description = "Prints a Praat TextGrid, not Audacity's labels.")
  private boolean textGrid;

  @Option(names = "--free-ends", description = "The reference is only a part of the target.")
  private boolean freeEnds;

  @Option(
      names = "--features",
      split = ",",
      paramLabel = "GROUP",
      description =
          "Of level, spectrum, spectrum-change, tone, tone-change and cepstrum; by default the middle four.")
  private @Nullable List<String> groupNames;

  @Option(
      names = "--kh",
      paramLabel = "K",
      description = "The weight of a step along the target (1; with free ends 0.3).")
  private @Nullable Float horizontal;

  @Option(
      names = "--kv",
      paramLabel = "K",
      description = "The weight of a step along the reference (1; 1.1).")
  private @Nullable Float vertical;

  @Option(
      names = "--kd",
      paramLabel = "K",
      description = "The weight of a step along both (1; 0.7).")
  private @Nullable Float diagonal;

  @Option(names = "--kt", paramLabel = "K", description = "The pull towards an even tempo (0).")
  private @Nullable Float timeWeight;

  @Parameters(paramLabel = "TARGET", description = "The reading to label.")
  private Path target;

  @Override
  public void run() {
    Warping warping = warping();
    Set<Features.Group> groups = groups();
    MarkedFeatures marked = readReference(groups);
    float[][] reading = Features.of(Speech.read(target).samples(), groups);
    List<Label> moved = Alignment.of(marked.features, reading, warping).move(marked.labels);
    double seconds = Features.seconds(reading.length - 1);
    spec.commandLine()
        .getOut()
        .print(
            textGrid
                ? LabelFiles.textGrid(Objects.requireNonNullElse(tier, "phones"), seconds, moved)
                : LabelFiles.audacity(moved));
  }

  /** In a method of its own, so that the samples are let go before the target's are read. */
  private MarkedFeatures readReference(Set<Features.Group> groups) {
    Speech speech = Speech.read(reference);
    return new MarkedFeatures(
        speech.readLabels(labelFile, tier), Features.of(speech.samples(), groups));
  }

  private Warping warping() {
    Warping usual = freeEnds ? Warping.FREE_ENDS : Warping.KNOWN_ENDS;
    return new Warping(
        coefficient("--kh", horizontal, usual.horizontal()),
        coefficient("--kv", vertical, usual.vertical()),
        coefficient("--kd", diagonal, usual.diagonal()),
        coefficient("--kt", timeWeight, usual.timeWeight()),
        freeEnds);
  }

  private static float coefficient(String option, @Nullable Float given, float usual) {
    if (given != null && !(given >= 0 && given <= MAX_COEFFICIENT)) {
      throw new BadInputException(option + " must be from 0 to " + MAX_COEFFICIENT);
    }
    return given == null ? usual : given;
  }

  private Set<Features.Group> groups() {
    if (groupNames == null || groupNames.isEmpty()) {
      return Features.BEST;
    }
    Set<Features.Group> groups = EnumSet.noneOf(Features.Group.class);
    for (String name : groupNames) {
      try {
        groups.add(Features.Group.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')));
      } catch (IllegalArgumentException e) {
        String choices = EnumSet.allOf(Features.Group.class).toString();
        throw new BadInputException(
            "no feature group '%s'; choose from %s"
                .formatted(name, choices.toLowerCase(Locale.ROOT).replace('_', '-')),
            e);
      }
    }
    return groups;
  }
}
