package org.speechveil.recognise;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.speechveil.Internal;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audio.Label;
import org.speechveil.dsp.Frames;
import org.speechveil.enrol.Progress;
import org.speechveil.io.BadInputException;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.PhoneNames;
import org.speechveil.language.Transcriber;

/**
 * An eavesdropper with every advantage. Its templates are of the talker as heard at its own place,
 * masker and all. It is told where each word lies, and that it is one of a thousand. It trains on
 * three sentences in four, and is tested on the words of three or more syllables in the rest.
 */
public final class Listener {
  private static final int USUAL_SENTENCES = 200;
  private static final int TESTED_EVERY = 4;
  private static final int MIN_SYLLABLES = 3;
  private static final int MAX_VOCABULARY = 1000;

  /** A sentence that is kept out of the templates, and the words to find in it. */
  record Trial(Path audio, List<Label> words) {}

  final List<Sentence> training = new ArrayList<>();
  final List<Trial> trials = new ArrayList<>();

  private final LanguagePack pack;
  private final Transcriber transcriber;
  private final Set<String> vocabulary = new LinkedHashSet<>();

  private Listener(List<Sentence> sentences, LanguagePack pack, int maxSentences) {
    this.pack = pack;
    transcriber = new Transcriber(pack);
    PhoneNames names = new PhoneNames(pack);
    for (int i = 0; i < Math.min(maxSentences, sentences.size()); i++) {
      Sentence sentence = sentences.get(i);
      if ((i + 1) % TESTED_EVERY != 0) {
        training.add(sentence);
        continue;
      }
      List<Label> words =
          WordBorders.find(sentence.words(), sentence.transcript(names), transcriber).stream()
              .filter(word -> word.seconds() <= Recogniser.MAX_WORD_SECONDS && offer(word.text()))
              .toList();
      if (!words.isEmpty()) {
        trials.add(new Trial(sentence.audio(), words));
      }
    }
    sentences.forEach(sentence -> sentence.words().forEach(this::offer));
  }

  /** From the first 200 sentences in a folder of recordings with their phone labels and texts. */
  public static Listener of(Path folder, LanguagePack pack) {
    return of(folder, pack, USUAL_SENTENCES);
  }

  /** As {@link #of(Path, LanguagePack)}, from at most so many sentences. */
  public static Listener of(Path folder, LanguagePack pack, int maxSentences) {
    Listener listener = new Listener(Sentence.in(folder), pack, maxSentences);
    if (listener.trials.isEmpty()) {
      throw BadInputException.in(
          folder, "no words to test; give four or more sentences, each with its text in NAME.txt");
    }
    return listener;
  }

  /** The number of words that the listener is tested on. */
  public int words() {
    return trials.stream().mapToInt(trial -> trial.words().size()).sum();
  }

  /** The number of words that it chooses among. */
  public int vocabulary() {
    return vocabulary.size();
  }

  /**
   * The share of words that it gets right, from 0 to 1.
   *
   * @param heard turns a clean sentence into what reaches the listener, with the same timing
   */
  public double share(UnaryOperator<float[]> heard) {
    return share(heard, Progress.silent());
  }

  /** As {@link #share(UnaryOperator)}, and tells how far it has come. */
  @Internal
  public double share(UnaryOperator<float[]> heard, Progress progress) {
    Recogniser recogniser =
        new Recogniser(training, heard, pack, List.copyOf(vocabulary), word -> {}, progress);
    int right = 0;
    int done = 0;
    for (Trial trial : trials) {
      float[] samples = heard.apply(AudioFiles.read(trial.audio()));
      for (Label word : trial.words()) {
        int from = Math.min(samples.length, (int) (word.start() * Frames.RATE));
        float[] spoken =
            Arrays.copyOfRange(samples, from, from + (int) (word.seconds() * Frames.RATE));
        right += recogniser.recognise(spoken).filter(word.text()::equals).isPresent() ? 1 : 0;
      }
      progress.step("Listening for words", ++done, trials.size());
    }
    return right / (double) words();
  }

  /** Takes a long word into the vocabulary if there is room, and tells whether it is there. */
  private boolean offer(String word) {
    long syllables =
        WordBorders.anyPronunciation(word, transcriber).stream()
            .filter(phone -> phone.sound().isVowel())
            .count();
    if (syllables >= MIN_SYLLABLES && vocabulary.size() < MAX_VOCABULARY) {
      vocabulary.add(word);
    }
    return vocabulary.contains(word);
  }
}
