package org.speechveil.recognise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speechveil.enrol.Progress;
import org.speechveil.language.Phone;
import org.speechveil.language.Transcriber;

/**
 * Words as a tree of stems and a tree of endings. The paper lists the endings of Russian
 * adjectives; so that a plain list in any language will do, an ending here is all from the last
 * vowel on.
 */
final class Vocabulary {
  /** A way to say a word: its ending's node, and the next form of the same stem or null. */
  record Form(int word, int ending, @Nullable Form next) {}

  /** Up to this many words, the search can try every pattern, and few share a stem. */
  private static final int SMALL_SIZE = 5000;

  /** Two forms of a stem share at least so many letters, and differ in at most so many. */
  private static final int STEM_LETTERS = 3;

  private static final int ENDING_LETTERS = 3;

  private static final int NEAR_WORDS = 200;
  private static final int MAX_RELATIVES = 20;

  final PhoneTree stems = new PhoneTree();

  /** Each from its last sound to its first. */
  final PhoneTree endings = new PhoneTree();

  private final TemplateRows layout;
  private final List<String> words = new ArrayList<>();
  private final List<String> sorted;
  private Form[] forms = new Form[1];

  /** For each stem node, bit n is set if a word below it has n voiceless fragments. */
  private int[] patterns = new int[1];

  Vocabulary(
      List<String> written,
      TemplateRows layout,
      Transcriber transcriber,
      Consumer<String> skip,
      Progress progress) {
    this.layout = layout;
    int done = 0;
    for (String word : written) {
      List<List<Phone>> ways = transcriber.pronunciations(word);
      if (ways.isEmpty()) {
        skip.accept(word);
      } else {
        ways.forEach(way -> add(layout.numbers(way)));
        words.add(word);
      }
      progress.step("Reading the words", ++done, written.size());
    }
    sorted = words.stream().sorted().toList();
  }

  /** The runs of voiceless sounds: what counts in the paper's VF-transcription. */
  static int voicelessFragments(int length, IntPredicate voiceless) {
    long runs =
        IntStream.range(0, length)
            .filter(i -> voiceless.test(i) && (i == 0 || !voiceless.test(i - 1)))
            .count();
    return (int) Math.min(runs, Integer.SIZE - 1);
  }

  int size() {
    return words.size();
  }

  boolean isLarge() {
    return size() > SMALL_SIZE;
  }

  String word(Form form) {
    return words.get(form.word());
  }

  List<Form> forms(int stem) {
    List<Form> all = new ArrayList<>();
    for (Form form = forms[stem]; form != null; form = form.next()) {
      all.add(form);
    }
    return all;
  }

  int patterns(int stemNode) {
    return patterns[stemNode];
  }

  /** The words that begin most like one of them, itself included: the other forms of its stem. */
  List<String> relatives(String word) {
    int at = Collections.binarySearch(sorted, word);
    int leastShared =
        Math.max(Math.min(word.length(), STEM_LETTERS), word.length() - ENDING_LETTERS);
    return sorted
        .subList(Math.max(0, at - NEAR_WORDS), Math.min(sorted.size(), at + NEAR_WORDS))
        .stream()
        .filter(other -> other.length() <= word.length() + ENDING_LETTERS)
        .filter(other -> sharedLetters(word, other) >= leastShared)
        .sorted(Comparator.comparingInt(other -> -sharedLetters(word, other)))
        .limit(MAX_RELATIVES)
        .toList();
  }

  private static int sharedLetters(String one, String other) {
    int first = Arrays.mismatch(one.toCharArray(), other.toCharArray());
    return first < 0 ? one.length() + 1 : first;
  }

  private void add(int[] phones) {
    int split = phones.length - 1;
    while (split > 0 && !layout.phone(phones[split]).sound().isVowel()) {
      split--;
    }
    int stem = stems.add(Arrays.copyOf(phones, split));
    int ending = endings.add(reversed(Arrays.copyOfRange(phones, split, phones.length)));
    if (stems.size() > forms.length) {
      forms = Arrays.copyOf(forms, stems.size() * 3 / 2);
      patterns = Arrays.copyOf(patterns, forms.length);
    }
    forms[stem] = new Form(words.size(), ending, forms[stem]);
    int pattern = 1 << voicelessFragments(phones.length, i -> layout.isVoiceless(phones[i]));
    for (int node = stem; node != PhoneTree.ROOT; node = stems.parent(node)) {
      patterns[node] |= pattern;
    }
  }

  private static int[] reversed(int[] phones) {
    int[] reversed = new int[phones.length];
    Arrays.setAll(reversed, i -> phones[phones.length - 1 - i]);
    return reversed;
  }
}
