package org.speechveil.language;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.speechveil.Internal;
import org.speechveil.language.Syllabary.TonedSyllable;

/** The current word of a {@link RandomText}, which fills the same object again for the next. */
public final class Word {
  private static final int MAX_LETTERS = Tables.MAX_LENGTH + Affix.MAX_SLOT * Affix.MAX_LETTERS;

  /** The share of a tone that the vowel carries when a consonant closes its syllable. */
  private static final float CLOSED_VOWEL_SHARE = 0.65f;

  /** The largest stretch of text that ends with a word. */
  public enum Closes {
    WORD,
    SYNTAGMA,
    PHRASE,
    PARAGRAPH
  }

  private final Rules rules;
  private final int[] letters = new int[MAX_LETTERS];
  private final @Nullable String[] affixAtLetter = new String[MAX_LETTERS];
  private final List<Phone> phones = new ArrayList<>(MAX_LETTERS * Pronunciation.MAX_PHONES);
  private final @Nullable String[] affixAtPhone =
      new String[MAX_LETTERS * Pronunciation.MAX_PHONES];
  private final List<TonedSyllable> toned = new ArrayList<>(SyllableTables.MAX_SYLLABLES);
  private final @Nullable ToneContour[] contourAtPhone = new ToneContour[affixAtPhone.length];
  private final float[] contourEndAtPhone = new float[affixAtPhone.length];
  private int length;
  private boolean front;
  private Closes closes = Closes.PARAGRAPH;

  Word(Rules rules) {
    this.rules = rules;
  }

  /** How it sounds. The caller must not change the list. */
  public List<Phone> phones() {
    return phones;
  }

  /** The affix that starts at a phone and lasts to the next affix or the word's end, or null. */
  public @Nullable String affixAt(int phone) {
    return affixAtPhone[phone];
  }

  /** The tone of the syllable that a phone is in, or null if the language has no tones. */
  @Internal
  public @Nullable ToneContour contourAt(int phone) {
    return contourAtPhone[phone];
  }

  /** How far through its contour the syllable is when a phone starts, from 0 to 1. */
  @Internal
  public double contourStartAt(int phone) {
    return phone == 0 || contourEndAtPhone[phone - 1] == 1 ? 0 : contourEndAtPhone[phone - 1];
  }

  /** The same when the phone ends. A consonant before the vowel stays at 0. */
  @Internal
  public double contourEndAt(int phone) {
    return contourEndAtPhone[phone];
  }

  /** What ends here, which decides the pause and the punctuation. */
  public Closes closes() {
    return closes;
  }

  /** The word in the language's own script. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.append(rules.alphabet().name(letters[i]));
    }
    for (TonedSyllable syllable : toned) {
      if (syllable.vowel() == 0 && !text.isEmpty()) {
        text.append(Syllabary.SEPARATOR);
      }
      text.append(syllable.text());
    }
    return text.toString();
  }

  void begin(boolean frontVowels) {
    front = frontVowels;
    length = 0;
    toned.clear();
  }

  void close(Closes stretch) {
    closes = stretch;
  }

  void add(int letter) {
    affixAtLetter[length] = null;
    letters[length++] = letter;
  }

  void add(Affix.Form form) {
    int start = length;
    for (int i = 0; i < form.letters().size(); i++) {
      add(form.letters().get(i));
    }
    affixAtLetter[start] = form.text();
  }

  void add(TonedSyllable syllable) {
    toned.add(syllable);
  }

  int lastLetter() {
    return length == 0 ? Alphabet.EDGE : letters[length - 1];
  }

  int syllables() {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += isNucleus(i) ? 1 : 0;
    }
    return count;
  }

  /** Turns the letters into phones, with the stress on a syllable that is counted from 0. */
  void pronounce(int stressedSyllable) {
    phones.clear();
    int syllable = 0;
    for (int i = 0; i < length; i++) {
      boolean stressed = isNucleus(i) && syllable++ == stressedSyllable;
      List<Phone> spoken = rules.pronunciation().speak(letters, length, i, stressed, front);
      for (int k = 0; k < spoken.size(); k++) {
        affixAtPhone[phones.size()] = k == 0 ? affixAtLetter[i] : null;
        phones.add(spoken.get(k));
      }
    }
  }

  /** Turns the toned syllables into phones, and spreads each tone from its vowel to its end. */
  void pronounceTones() {
    phones.clear();
    for (int i = 0; i < toned.size(); i++) {
      TonedSyllable syllable = toned.get(i);
      String next = i + 1 < toned.size() ? toned.get(i + 1).tone().mark() : Tone.WORD_END;
      int closing = syllable.phones().size() - 1 - syllable.vowel();
      for (int k = 0; k < syllable.phones().size(); k++) {
        int left = syllable.phones().size() - 1 - k;
        float rest = left == 0 ? 0 : (1 - CLOSED_VOWEL_SHARE) * left / Math.max(1, closing);
        contourAtPhone[phones.size()] = syllable.tone().before(next);
        contourEndAtPhone[phones.size()] = k < syllable.vowel() ? 0 : 1 - rest;
        phones.add(syllable.phones().get(k));
      }
    }
  }

  private boolean isNucleus(int index) {
    return Pronunciation.hasVowel(
        rules.pronunciation().speak(letters, length, index, false, front));
  }
}
