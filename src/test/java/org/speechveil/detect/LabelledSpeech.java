package org.speechveil.detect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audio.Label;
import org.speechveil.audio.LabelFiles;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.enrol.Corpus;
import org.speechveil.language.PhoneNames;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

/**
 * A sentence with its phones, named as in festvox-ru or in ARPAbet, and the scores of segments
 * against them.
 */
record LabelledSpeech(float[] samples, List<Label> phones) {
  private static final Set<String> VOWELS = names("a aa ae ay e ee i ii oo u ur uu y yy");
  private static final Set<String> FRICATIVES = names("s ss sh sch f ff h hh c ch");
  private static final Set<String> SILENT = names("p pp t tt k kk pau");
  private static final double NUCLEUS_SLACK_SECONDS = 0.02;
  private static final double ENDPOINT_SLACK_SECONDS = 0.0501;
  private static final double MIN_PAUSE_SECONDS = 0.3;

  /** So many right of so many. */
  record Share(double right, double all) {
    static final Share NONE = new Share(0, 0);

    Share plus(Share other) {
      return new Share(right + other.right, all + other.all);
    }

    double value() {
      return right / all;
    }
  }

  static LabelledSpeech sentence(int index) {
    Path wave = Festvox.waves().get(index);
    return new LabelledSpeech(AudioFiles.read(wave), LabelFiles.read(Festvox.labels(wave)));
  }

  /** The recordings of a folder, each with its labels in ARPAbet in NAME.lab. */
  static List<LabelledSpeech> in(Path folder) {
    List<LabelledSpeech> sentences = new ArrayList<>();
    for (Path wave : Corpus.recordings(List.of(folder))) {
      Path labels = Path.of(wave.toString().replaceFirst("\\.[^.]*$", ".lab"));
      List<Label> phones =
          LabelFiles.read(labels).stream()
              .map(phone -> new Label(phone.start(), phone.end(), standIn(phone.text())))
              .toList();
      sentences.add(new LabelledSpeech(AudioFiles.read(wave), phones));
    }
    return sentences;
  }

  /** A phone of festvox-ru that has the class of an English one. */
  private static String standIn(String arpabet) {
    String name = arpabet.toLowerCase(Locale.ROOT);
    if (PhoneNames.isPause(name)) {
      return "pau";
    } else if (name.matches("[aeiou].*")) {
      return "a";
    }
    return Map.of("y", "j", "th", "f").getOrDefault(name, name);
  }

  LabelledSpeech labelledLater(double seconds) {
    return new LabelledSpeech(
        samples,
        phones.stream()
            .map(
                p ->
                    new Label(
                        Math.max(0, p.start() + seconds), Math.max(0, p.end() + seconds), p.text()))
            .toList());
  }

  LabelledSpeech inWhiteNoise(double snrDb) {
    double seconds = samples.length / (double) Frames.RATE;
    float[] noise = Signals.noise(samples.length, seconds, Levels.dbfs(samples) - snrDb);
    return new LabelledSpeech(Signals.add(noise, 0, samples), phones);
  }

  /** The vowels that have a nucleus within 20 ms, each nucleus serving one vowel. */
  Share vowelsFound(List<Segment> syllables) {
    List<Label> free = new ArrayList<>(phones);
    free.removeIf(phone -> !VOWELS.contains(phone.text()));
    int vowels = free.size();
    for (Segment syllable : syllables) {
      free.stream()
          .filter(vowel -> vowel.start() - NUCLEUS_SLACK_SECONDS <= syllable.centre())
          .filter(vowel -> syllable.centre() <= vowel.end() + NUCLEUS_SLACK_SECONDS)
          .findFirst()
          .ifPresent(free::remove);
    }
    return new Share(vowels - free.size(), vowels);
  }

  Share f1(List<Segment> syllables) {
    Share found = vowelsFound(syllables);
    return new Share(2 * found.right(), found.all() + syllables.size());
  }

  /** The runs of phones between pauses of 300 ms or more, each named after its first phone. */
  List<Label> utterances() {
    List<Label> runs = new ArrayList<>();
    for (Label phone : phones) {
      if (phone.text().equals("pau")) {
        continue;
      }
      int last = runs.size() - 1;
      if (last >= 0 && phone.start() - runs.get(last).end() < MIN_PAUSE_SECONDS) {
        runs.set(last, new Label(runs.get(last).start(), phone.end(), runs.get(last).text()));
      } else {
        runs.add(phone);
      }
    }
    return runs;
  }

  Share startsFound(List<Segment> found) {
    return near(
        utterances().stream().map(Label::start).toList(),
        found.stream().map(Segment::start).toList());
  }

  Share endsFound(List<Segment> found) {
    return near(
        utterances().stream().map(Label::end).toList(), found.stream().map(Segment::end).toList());
  }

  /** The utterances that begin with [f] and lose no more than 50 ms of it. */
  Share initialFsKept(List<Segment> found) {
    List<Label> runs = utterances().stream().filter(run -> run.text().startsWith("f")).toList();
    long kept =
        runs.stream()
            .map(run -> run.start() + ENDPOINT_SLACK_SECONDS)
            .filter(at -> found.stream().anyMatch(s -> s.start() <= at && at < s.end()))
            .count();
    return new Share(kept, runs.size());
  }

  /** Of the utterances whose last phone passes a test, those that end in a quasi-fricative. */
  Share quasiFricatives(List<Segment> found, Predicate<String> lastPhone) {
    List<Label> endings =
        phones.stream()
            .filter(phone -> !phone.text().equals("pau") && lastPhone.test(phone.text()))
            .filter(phone -> utterances().stream().anyMatch(run -> run.end() == phone.end()))
            .toList();
    List<Segment> bursts =
        found.stream().filter(s -> s.name().equals(QuasiFricatives.NAME)).toList();
    long marked =
        endings.stream()
            .filter(
                p ->
                    bursts.stream()
                        .anyMatch(
                            s ->
                                s.end() > p.start() && s.start() < p.end() + MIN_PAUSE_SECONDS / 2))
            .count();
    return new Share(marked, endings.size());
  }

  static boolean isVoicelessPlosive(String phone) {
    return SILENT.contains(phone);
  }

  /** The class of each frame, as a letter. */
  char[] classes() {
    char[] classes = new char[samples.length / Frames.SIZE];
    Arrays.fill(classes, 'P');
    for (Label phone : phones) {
      String name = phone.text();
      char voiceless = FRICATIVES.contains(name) ? 'F' : SILENT.contains(name) ? 'P' : 'C';
      fill(classes, phone.start(), phone.end(), VOWELS.contains(name) ? 'W' : voiceless);
    }
    return classes;
  }

  Share classesAgreed(List<Segment> found) {
    char[] labelled = classes();
    char[] classes = new char[labelled.length];
    found.forEach(
        segment -> fill(classes, segment.start(), segment.end(), segment.name().charAt(0)));
    int same = 0;
    for (int i = 0; i < classes.length; i++) {
      same += classes[i] == labelled[i] ? 1 : 0;
    }
    return new Share(same, classes.length);
  }

  private static void fill(char[] frames, double start, double end, char letter) {
    int to = Math.min(frames.length, Frames.ofMillis(1000 * end));
    Arrays.fill(frames, Math.min(to, Frames.ofMillis(1000 * start)), to, letter);
  }

  private static Share near(List<Double> labelled, List<Double> found) {
    long right =
        labelled.stream()
            .filter(at -> found.stream().anyMatch(t -> Math.abs(t - at) <= ENDPOINT_SLACK_SECONDS))
            .count();
    return new Share(right, labelled.size());
  }

  private static Set<String> names(String list) {
    return Set.of(list.split(" "));
  }
}
