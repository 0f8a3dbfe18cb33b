package org.speechveil.recognise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.speechveil.audio.Label;
import org.speechveil.dsp.Frames;
import org.speechveil.enrol.Transcript;
import org.speechveil.language.Phone;
import org.speechveil.language.Transcriber;

/**
 * A stretch of the talker's speech to learn from: its phones, and the time of each.
 *
 * <p>A word of the vocabulary is known only by the pack's rules, which never quite agree with a
 * labeller. So where a sentence has a text, its words take the rules' phones and the labels' times,
 * and the recogniser learns how this talker says what the rules write.
 */
record SpokenWord(List<Phone> phones, List<Label> times, boolean beforePause) {
  /** If fewer of the labels than this fall in the text's words, it is not this sentence's text. */
  private static final double MIN_EXPLAINED_SHARE = 0.7;

  private static final double PAUSE_SECONDS = 0.02;

  /** A diphone takes this share of each of its two sounds, and the rest is steady. */
  private static final double HALF_DIPHONE_SHARE = 0.35;

  /** The sentence's words, or without a fitting text its runs of labels between pauses. */
  static List<SpokenWord> in(List<String> text, Transcript transcript, Transcriber transcriber) {
    List<Phone> heard = transcript.words().stream().flatMap(run -> run.phones().stream()).toList();
    List<Label> times = transcript.words().stream().flatMap(run -> run.labels().stream()).toList();
    List<SpokenWord> words = new ArrayList<>();
    int to = 0;
    for (Label word : WordBorders.find(text, transcript, transcriber)) {
      int from = to;
      while (from < times.size() && times.get(from).start() < word.start()) {
        from++;
      }
      to = from;
      while (to < times.size() && times.get(to).end() <= word.end()) {
        to++;
      }
      boolean beforePause =
          to == times.size() || times.get(to).start() > word.end() + PAUSE_SECONDS;
      SpokenWord labelled =
          new SpokenWord(heard.subList(from, to), times.subList(from, to), beforePause);
      labelled.retold(transcriber.pronunciations(word.text())).ifPresent(words::add);
    }
    int explained = words.stream().mapToInt(word -> word.phones.size()).sum();
    return explained >= MIN_EXPLAINED_SHARE * heard.size()
        ? words
        : transcript.words().stream()
            .map(run -> new SpokenWord(run.phones(), run.labels(), true))
            .toList();
  }

  double start() {
    return times.get(0).start();
  }

  double end() {
    return times.get(times.size() - 1).end();
  }

  /** The state of each of so many frames from the word's start. */
  List<SoundState> states(int frames, TemplateRows layout) {
    List<SoundState> all = SoundState.of(layout.numbers(phones), beforePause, layout.edge());
    List<SoundState> states = new ArrayList<>();
    int phone = 0;
    for (int frame = 0; frame < frames; frame++) {
      double seconds = start() + (frame + 0.5) / Frames.PER_SECOND;
      while (phone + 1 < times.size() && times.get(phone).end() <= seconds) {
        phone++;
      }
      double place = (seconds - times.get(phone).start()) / times.get(phone).seconds();
      int part = place < HALF_DIPHONE_SHARE ? 0 : place > 1 - HALF_DIPHONE_SHARE ? 2 : 1;
      states.add(all.get(all.size() / phones.size() * phone + part));
    }
    return states;
  }

  /**
   * This word in the nearest of the ways, unless even that is far. An unheard phone has no time.
   */
  private Optional<SpokenWord> retold(List<List<Phone>> ways) {
    return ways.stream()
        .map(way -> new PhonePairing(way, phones))
        .min(Comparator.comparingDouble(PhonePairing::cost))
        .filter(PhonePairing::isClose)
        .map(
            pairing -> {
              List<Label> paired = new ArrayList<>();
              double end = start();
              for (int partner : pairing.partners()) {
                paired.add(partner < 0 ? new Label(end, end, "") : times.get(partner));
                end = paired.get(paired.size() - 1).end();
              }
              return new SpokenWord(pairing.written(), paired, beforePause);
            });
  }
}
