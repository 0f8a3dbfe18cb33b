package org.speechveil.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Turns written words into phones by a pack's rules. */
public final class Transcriber {
  private static final char PLUS = '+';
  private static final char ACUTE = '\u0301';

  private final Rules rules;

  public Transcriber(LanguagePack pack) {
    rules = pack.rules();
  }

  /**
   * Each way to say a word, or none if it has a foreign letter or no sound. Where the language's
   * stress is free, it is tried on every syllable, unless a plus before a vowel or an acute accent
   * marks it.
   */
  public List<List<Phone>> pronunciations(String word) {
    String text = word.toLowerCase(Locale.ROOT).replace("-", "").replaceAll("[’ʼ]", "'");
    Syllabary syllabary = rules.syllabary();
    if (syllabary != null) {
      List<Phone> phones =
          syllabary.split(text).stream().flatMap(syllable -> syllable.phones().stream()).toList();
      return phones.isEmpty() ? List.of() : List.of(phones);
    }
    int mark = Math.max(text.indexOf(PLUS), text.indexOf(ACUTE) - 1);
    String bare = text.replace(String.valueOf(PLUS), "").replace(String.valueOf(ACUTE), "");
    int[] letters = rules.alphabet().spell(bare).orElse(new int[0]);
    boolean front = Arrays.stream(letters).anyMatch(l -> Alphabet.has(rules.nuclei(true), l));
    List<List<Phone>> ways = new ArrayList<>();
    for (int stressed : stresses(letters, front, mark)) {
      List<Phone> phones = new ArrayList<>();
      for (int i = 0; i < letters.length; i++) {
        phones.addAll(
            rules.pronunciation().speak(letters, letters.length, i, i == stressed, front));
      }
      if (!phones.isEmpty()) {
        ways.add(phones);
      }
    }
    return ways;
  }

  /** The letters that may bear the stress; −1 for a word with no vowel. */
  private int[] stresses(int[] letters, boolean front, int markedCharacter) {
    List<Integer> nuclei = new ArrayList<>();
    int character = 0;
    for (int i = 0; i < letters.length; i++) {
      character += rules.alphabet().name(letters[i]).length();
      if (Pronunciation.hasVowel(
          rules.pronunciation().speak(letters, letters.length, i, false, front))) {
        if (markedCharacter >= 0 && character > markedCharacter) {
          return new int[] {i};
        }
        nuclei.add(i);
      }
    }
    if (nuclei.isEmpty()) {
      return new int[] {-1};
    }
    return rules.stress() == Rules.Stress.FREE
        ? nuclei.stream().mapToInt(Integer::intValue).toArray()
        : new int[] {nuclei.get(rules.stress().syllable(nuclei.size()))};
  }
}
