package org.speechveil.language;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.BadInputException;
import org.speechveil.io.KeyValueFile;
import org.speechveil.io.KeyValueFile.Entry;

/**
 * The part of a pack that a person writes: what words may look like and how they sound.
 *
 * @param espeakVoice the eSpeak NG voice that reads the language for enrolment
 * @param backLetters the letters of a word with back vowels; all, if there is no vowel harmony
 * @param frontLetters the letters of a word with front vowels; none, if there is no vowel harmony
 * @param labels phone names of labelled corpora and their sounds
 * @param syllabary null unless the language has tones
 * @param neededFormat the oldest format that has all that the pack uses
 */
record Rules(
    String code,
    String espeakVoice,
    Stress stress,
    int shortestWord,
    int longestCluster,
    Alphabet alphabet,
    Pronunciation pronunciation,
    long backLetters,
    long frontLetters,
    List<Affix> affixes,
    List<Entry> labels,
    @Nullable Syllabary syllabary,
    int neededFormat) {
  private static final int FORMAT = 2;

  /** Which syllable of a word is stressed. With tones, all are spoken in full. */
  enum Stress {
    FIRST,
    PENULTIMATE,
    LAST,
    FREE,
    TONES;

    /** The stressed one of so many syllables, counted from 0, where the rule fixes it. */
    int syllable(int syllables) {
      return this == FIRST ? 0 : Math.max(0, syllables - (this == PENULTIMATE ? 2 : 1));
    }
  }

  static Rules parse(String text, Path file) {
    KeyValueFile pack =
        KeyValueFile.parse(
            text, file, FORMAT, "letters", "classes", "affixes", "labels", "syllables", "tones");
    pack.allowOnly(
        "code", "espeak-voice", "stress", "shortest-word", "longest-cluster", "back", "front");
    Alphabet alphabet = new Alphabet(pack);
    Pronunciation pronunciation = new Pronunciation(pack, alphabet);
    long back = pack.find("", "back").map(e -> alphabet.set(e.words(), e)).orElse(0L);
    long front = pack.find("", "front").map(e -> alphabet.set(e.words(), e)).orElse(0L);
    Stress stress = stress(pack.get("", "stress"));
    boolean tonal = stress == Stress.TONES;
    refuseUnused(pack, tonal);
    Rules rules =
        new Rules(
            name(pack.get("", "code")),
            name(pack.get("", "espeak-voice")),
            stress,
            tonal ? 1 : pack.get("", "shortest-word").integer(1, 5),
            tonal ? 2 : pack.get("", "longest-cluster").integer(2, 9),
            alphabet,
            pronunciation,
            ~front,
            front == 0 ? 0 : ~back,
            pack.section("affixes").stream().map(entry -> Affix.parse(entry, alphabet)).toList(),
            pack.section("labels"),
            tonal ? new Syllabary(pack, alphabet, pronunciation) : null,
            tonal || stress == Stress.PENULTIMATE || hasNewerSounds(pack) ? 2 : 1);
    if (rules.nuclei(false) == 0 || (front != 0 && rules.nuclei(true) == 0)) {
      throw BadInputException.in(file, "[letters] needs a vowel, and one of each harmony");
    }
    rules.labels.forEach(label -> Pronunciation.phone(label.value(), label));
    return rules;
  }

  /** Every phone that the pack's text can have. */
  List<Phone> phones() {
    return syllabary == null ? pronunciation.phones() : syllabary.used(pronunciation.phones());
  }

  boolean hasHarmony() {
    return frontLetters != 0;
  }

  long letters(boolean front) {
    return front ? frontLetters : backLetters;
  }

  /** The vowels that show a word's harmony. Every root has one. */
  long nuclei(boolean front) {
    return pronunciation.vowels() & letters(front) & ~letters(!front);
  }

  /** Words are built either from letters and affixes or from syllables with tones. */
  private static void refuseUnused(KeyValueFile pack, boolean tonal) {
    for (String section : tonal ? List.of("affixes") : List.of("syllables", "tones")) {
      if (!pack.section(section).isEmpty()) {
        throw pack.get("", "stress")
            .fault("[" + section + "] " + (tonal ? "cannot go with" : "needs") + " stress = tones");
      }
    }
  }

  private static boolean hasNewerSounds(KeyValueFile pack) {
    return Stream.concat(pack.section("letters").stream(), pack.section("labels").stream())
        .flatMap(entry -> KeyValueFile.split(entry.value().replace('|', ' ')).stream())
        .map(Phone::soundIn)
        .anyMatch(word -> Sound.ofFirstFormat(word).isEmpty() && Sound.of(word).isPresent());
  }

  private static String name(Entry entry) {
    if (!entry.value().matches("[A-Za-z0-9-]{2,20}")) {
      throw entry.fault(entry.key() + " must be 2 to 20 Latin letters, digits or hyphens");
    }
    return entry.value().toLowerCase(Locale.ROOT);
  }

  private static Stress stress(Entry entry) {
    try {
      return Stress.valueOf(entry.value().toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw entry.fault("stress must be first, penultimate, last, free or tones");
    }
  }
}
