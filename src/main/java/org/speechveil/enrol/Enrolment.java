package org.speechveil.enrol;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speechveil.audio.Label;
import org.speechveil.audio.LabelFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.PhoneNames;
import org.speechveil.voice.Unit;

/**
 * The ways from an announcer's speech to units. Recordings are passed as suppliers, so that a large
 * corpus is in memory one file at a time. Use an instance once.
 */
public final class Enrolment {
  private static final int MIN_LABELLED_SECONDS = 10;

  /** A little under the minute that is asked for. */
  private static final int MIN_FREE_SECONDS = 45;

  /** With fewer different units a voice is a recognisable loop. */
  private static final int MIN_UNITS = 40;

  /** As {@link SentenceFinder} does, a reading must beat its reference played backwards. */
  private static final double ACCEPTED_SHARE = 0.8;

  private static final int COARSENING = 4;

  /**
   * A reading, and the labels that mark it.
   *
   * @param reference the other reading of the same text that the labels are for, or null if they
   *     are this reading's own
   * @param tier the TextGrid tier, or null for the usual one
   */
  public record Marked(
      List<Supplier<Speech>> reading,
      @Nullable Path reference,
      Path labels,
      @Nullable String tier) {}

  private final LanguagePack pack;
  private final PhoneNames names;
  private final int takes;
  private final Progress progress;
  private final Set<String> unknown = new TreeSet<>();

  /** Keeps {@code takes} of a rare allophone, and more of a common one. */
  public Enrolment(LanguagePack pack, int takes, Progress progress) {
    this.pack = pack;
    this.takes = takes;
    this.progress = progress;
    names = new PhoneNames(pack);
  }

  /** Cuts readings by their own labels, or by those of a reference (Seitkulov et al. 2018, §3). */
  public List<Unit> fromLabels(List<Marked> readings) {
    AllophoneHarvest harvest = new AllophoneHarvest(pack, takes);
    double seconds = 0;
    int done = 0;
    progress.step("Cutting", 0, readings.size());
    for (Marked marked : readings) {
      requireKnown(LabelFiles.read(marked.labels, marked.tier), marked.labels);
      Speech reading = Speech.join(marked.reading);
      seconds += reading.seconds();
      if (readings.size() == 1) {
        requireLong(seconds, MIN_LABELLED_SECONDS, "about five minutes");
      }
      Speech model = marked.reference == null ? reading : Speech.read(marked.reference);
      List<Label> labels = model.readLabels(marked.labels, marked.tier);
      if (marked.reference != null) {
        labels = moved(labels, model, reading);
      }
      harvest.add(reading.samples(), transcript(labels));
      progress.step("Cutting", ++done, readings.size());
    }
    requireLong(seconds, MIN_LABELLED_SECONDS, "about five minutes");
    return finished(harvest.units());
  }

  /** Cuts a reading of known sentences, with eSpeak NG's reading of them as the reference. */
  public List<Unit> fromText(List<String> sentences, List<Supplier<Speech>> recordings) {
    Espeak.read("", pack.espeakVoice()); // Fails now, not after the announcer has read.
    Speech reading = Speech.join(recordings);
    requireLong(reading.seconds(), MIN_LABELLED_SECONDS, "about five minutes");
    AllophoneHarvest harvest = new AllophoneHarvest(pack, takes);
    new TextAligner(pack.espeakVoice(), progress)
        .align(sentences, reading, found -> harvest.add(found.samples, transcript(found.labels)));
    return finished(harvest.units());
  }

  /** Cuts eSpeak NG's own reading, for a language that has no announcer yet. */
  public List<Unit> synthetic(List<String> sentences) {
    AllophoneHarvest harvest = new AllophoneHarvest(pack, takes);
    for (int i = 0; i < sentences.size(); i++) {
      MarkedSpeech spoken = Espeak.read(sentences.get(i), pack.espeakVoice());
      harvest.add(spoken.samples, transcript(spoken.labels));
      progress.step("Cutting", i + 1, sentences.size());
    }
    return finished(harvest.units());
  }

  /** Cuts any speech into syllables. */
  public List<Unit> withoutText(List<Supplier<Speech>> recordings) {
    SyllableHarvest harvest = new SyllableHarvest(takes);
    double seconds = 0;
    int done = 0;
    for (Supplier<Speech> recording : recordings) {
      Speech speech = recording.get().checked();
      progress.step("Cutting", done, recordings.size());
      seconds += speech.seconds();
      harvest.add(speech.samples());
      progress.step("Cutting", ++done, recordings.size());
    }
    requireLong(seconds, MIN_FREE_SECONDS, "a minute or more");
    return finished(harvest.units());
  }

  private List<Label> moved(List<Label> labels, Speech reference, Speech reading) {
    float[][] model = Features.of(reference.samples(), Features.BEST);
    float[][] target = Features.of(reading.samples(), Features.BEST);
    float[][] coarseModel = Features.coarser(model, COARSENING);
    float[][] coarseTarget = Features.coarser(target, COARSENING);
    double forwards = Alignment.of(coarseModel, coarseTarget, Warping.KNOWN_ENDS).cost();
    Collections.reverse(Arrays.asList(coarseModel));
    double chance = Alignment.of(coarseModel, coarseTarget, Warping.KNOWN_ENDS).cost();
    if (forwards > ACCEPTED_SHARE * chance) {
      progress.warn("left out " + reading.name() + ": not the same text as " + reference.name());
      return List.of();
    }
    return Alignment.of(model, target, Warping.KNOWN_ENDS).move(labels);
  }

  private void requireKnown(List<Label> labels, Path file) {
    List<String> phones =
        labels.stream().map(Label::text).filter(t -> !PhoneNames.isPause(t)).toList();
    List<String> foreign = phones.stream().filter(text -> names.find(text).isEmpty()).toList();
    if (foreign.size() > phones.size() / 5) {
      throw BadInputException.in(
          file,
          "labels such as '%s' are not phones of the '%s' pack; check --language and --tier"
              .formatted(foreign.get(0), pack.code()));
    }
  }

  private Transcript transcript(List<Label> labels) {
    Transcript transcript = Transcript.of(labels, names);
    unknown.addAll(transcript.unknown());
    return transcript;
  }

  private static void requireLong(double seconds, int leastSeconds, String advice) {
    if (seconds < leastSeconds) {
      throw new BadInputException(
          String.format(Locale.ROOT, "too short: %.1f s were recorded; give %s", seconds, advice));
    }
  }

  private List<Unit> finished(List<Unit> units) {
    if (!unknown.isEmpty()) {
      progress.warn("left out labels that the pack does not know: " + String.join(" ", unknown));
    }
    if (units.size() < MIN_UNITS) {
      throw new BadInputException(
          "too little speech: %d units were found and %d are needed; give a longer, clearer reading"
              .formatted(units.size(), MIN_UNITS));
    }
    return units;
  }
}
