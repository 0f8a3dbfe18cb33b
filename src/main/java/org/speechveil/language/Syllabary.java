package org.speechveil.language;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.speechveil.io.KeyValueFile;
import org.speechveil.io.KeyValueFile.Entry;

/**
 * The legal syllables and the tones of a language whose words are strings of them, as Mandarin's
 * are. Each syllable is pronounced on its own, by the pack's letters.
 */
final class Syllabary {
  /** Parts a syllable that starts with a vowel from the one before: Xī'ān is not xiān. */
  static final char SEPARATOR = '\'';

  private static final int MAX_LETTERS = 4;

  /**
   * A syllable with its tone.
   *
   * @param text as it is written, with the tone's mark
   * @param vowel the index of its one vowel among the phones
   */
  record TonedSyllable(String text, List<Phone> phones, int vowel, Tone tone) {}

  private final Map<String, List<Phone>> legal = new HashMap<>();
  private final Map<String, Tone> tones = new HashMap<>();
  private int longestText;

  Syllabary(KeyValueFile pack, Alphabet alphabet, Pronunciation pronunciation) {
    for (Entry entry : pack.section("tones")) {
      Tone tone = Tone.parse(entry);
      tones.put(tone.mark(), tone);
    }
    for (Entry row : pack.section("syllables")) {
      for (String text : KeyValueFile.split(row.value().toLowerCase(Locale.ROOT))) {
        legal.put(text, pronounce(text, row, alphabet, pronunciation));
        longestText = Math.max(longestText, text.length() + 1); // A mark may not compose.
      }
    }
    if (tones.isEmpty() || legal.isEmpty()) {
      throw pack.get("", "stress").fault("a pack with tones needs [tones] and [syllables]");
    }
  }

  /** Those of these phones that some syllable has. */
  List<Phone> used(List<Phone> candidates) {
    return candidates.stream()
        .filter(phone -> legal.values().stream().anyMatch(phones -> phones.contains(phone)))
        .toList();
  }

  /** The syllable that is written so, if it is legal and has at most one tone's mark. */
  Optional<TonedSyllable> find(String text) {
    StringBuilder bare = new StringBuilder();
    StringBuilder marks = new StringBuilder();
    for (char part : Normalizer.normalize(text, Normalizer.Form.NFD).toCharArray()) {
      (tones.containsKey(String.valueOf(part)) ? marks : bare).append(part);
    }
    List<Phone> phones = legal.get(Normalizer.normalize(bare, Normalizer.Form.NFC));
    Tone tone = tones.get(marks.toString());
    if (phones == null || tone == null) {
      return Optional.empty();
    }
    int vowel = (int) phones.stream().takeWhile(phone -> !phone.sound().isVowel()).count();
    return Optional.of(new TonedSyllable(text, phones, vowel, tone));
  }

  /** A word's syllables, or none if it is not made of legal ones. */
  List<TonedSyllable> split(String word) {
    // The syllables from each place to the end, found from the end so that no place is tried twice.
    Map<Integer, List<TonedSyllable>> rests = new HashMap<>(Map.of(word.length(), List.of()));
    for (int at = word.length() - 1; at >= 0; at--) {
      boolean parted = word.charAt(at) == SEPARATOR;
      int start = parted ? at + 1 : at;
      for (int end = start + 1; end <= Math.min(word.length(), start + longestText); end++) {
        List<TonedSyllable> rest = rests.get(end);
        TonedSyllable first = rest == null ? null : find(word.substring(start, end)).orElse(null);
        if (rest != null && first != null && (first.vowel > 0 || parted || at == 0)) {
          List<TonedSyllable> all = new ArrayList<>(List.of(first));
          all.addAll(rest);
          rests.put(at, all);
        }
      }
    }
    return rests.getOrDefault(0, List.of());
  }

  private static List<Phone> pronounce(
      String text, Entry row, Alphabet alphabet, Pronunciation pronunciation) {
    int[] letters =
        alphabet
            .spell(text)
            .filter(spelt -> spelt.length <= MAX_LETTERS)
            .orElseThrow(
                () -> row.fault("'" + text + "' is not up to " + MAX_LETTERS + " of our letters"));
    List<Phone> phones = new ArrayList<>();
    for (int i = 0; i < letters.length; i++) {
      phones.addAll(pronunciation.speak(letters, letters.length, i, true, false));
    }
    if (phones.stream().filter(phone -> phone.sound().isVowel()).count() != 1) {
      throw row.fault("'" + text + "' must have one vowel; write a glide as j, w or ɥ");
    }
    return List.copyOf(phones);
  }
}
