package org.speechveil.recognise;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audio.Label;
import org.speechveil.enrol.Progress;
import org.speechveil.language.LanguagePack;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

/**
 * The recogniser on festvox-ru, among 250,000 forms of hunspell-ru. The list holds every form of
 * each tested word's lemma, the hardest rivals. Given numbers of sentences, it uses so many, and
 * chooses among 1,000 words of the corpus.
 */
public final class RecogniseBench {
  private static final int LARGE = 250_000;

  private RecogniseBench() {}

  public static void main(String[] args) throws IOException {
    LanguagePack pack = LanguagePack.load("ru");
    if (args.length > 0) {
      for (String sentences : args) {
        Listener listener = Listener.of(Festvox.HOME, pack, Integer.parseInt(sentences));
        report(listener, listener.vocabulary(), listener.share(UnaryOperator.identity()));
      }
      return;
    }
    Listener listener = Listener.of(Festvox.HOME, pack, Integer.MAX_VALUE);
    List<String> words = largeVocabulary(listener);
    double start = cpuSeconds();
    Recogniser recogniser =
        new Recogniser(
            listener.training,
            UnaryOperator.identity(),
            pack,
            words,
            word -> {},
            Progress.silent());
    System.out.printf("learning the talker and the list: %.1f s of CPU%n", cpuSeconds() - start);
    measure(listener, recogniser);
  }

  private static void measure(Listener listener, Recogniser recogniser) {
    List<Double> seconds = new ArrayList<>();
    int right = 0;
    for (Listener.Trial trial : listener.trials) {
      float[] samples = AudioFiles.read(trial.audio());
      for (Label word : trial.words()) {
        double start = cpuSeconds();
        String heard =
            recogniser.recognise(Signals.slice(samples, word.start(), word.end())).orElseThrow();
        seconds.add(cpuSeconds() - start);
        right += heard.equals(word.text()) ? 1 : 0;
      }
    }
    report(listener, LARGE, right / (double) seconds.size());
    Collections.sort(seconds);
    System.out.printf(
        "CPU for a word: median %.3f s, longest %.3f s, in a heap of %d MB%n",
        seconds.get(seconds.size() / 2),
        seconds.get(seconds.size() - 1),
        Runtime.getRuntime().maxMemory() >> 20);
  }

  private static List<String> largeVocabulary(Listener listener) throws IOException {
    Set<String> tested = new LinkedHashSet<>();
    listener.trials.forEach(trial -> trial.words().forEach(word -> tested.add(word.text())));
    HunspellForms hunspell = new HunspellForms();
    List<String> entries = new ArrayList<>(hunspell.entries());
    Collections.shuffle(entries, new Random(1));
    Set<String> words = new LinkedHashSet<>(tested);
    entries.stream()
        .map(hunspell::forms)
        .filter(forms -> forms.stream().anyMatch(tested::contains))
        .forEach(words::addAll);
    for (int i = 0; words.size() < LARGE; i++) {
      words.addAll(hunspell.forms(entries.get(i)));
    }
    return words.stream().limit(LARGE).sorted().toList();
  }

  private static void report(Listener listener, int vocabulary, double share) {
    System.out.printf(
        "%3d sentences of templates, %4d words among %6d: %.1f %% right%n",
        listener.training.size(), listener.words(), vocabulary, 100 * share);
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
