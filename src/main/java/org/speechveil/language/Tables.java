package org.speechveil.language;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.BadInputException;
import org.speechveil.io.KeyValueFile;
import org.speechveil.io.KeyValueFile.Entry;

/**
 * The part of a pack that {@link TableDerivation} counts from a text: the probability tables of
 * Seitkulov et al. 2018, §4.
 *
 * @param shapeCounts how common each of the shapes is
 * @param backPairs for each letter, the letters that follow it in a root with back vowels
 * @param syllables for a pack with tones, which has no shapes and pairs; otherwise null
 */
record Tables(
    Counts phrasesInParagraph,
    Counts syntagmasInPhrase,
    Counts wordsInSyntagma,
    List<Shape> shapes,
    Counts shapeCounts,
    List<Counts> backPairs,
    List<Counts> frontPairs,
    @Nullable SyllableTables syllables) {
  /** Format 2 adds the tables of syllables. Other tables are still written as format 1. */
  static final int FORMAT = 2;

  /** The most phrases in a paragraph, syntagmas in a phrase, words in one, or letters in a root. */
  static final int MAX_LENGTH = 24;

  /** A kind of word: its affixes, and how long the roots before them are. */
  record Shape(List<Affix> affixes, Counts rootLetters) {}

  static Tables parse(String text, Path file, Rules rules) {
    KeyValueFile tables =
        KeyValueFile.parse(
            text, file, FORMAT, "words", "pairs", "back pairs", "front pairs", "syllables");
    tables.allowOnly("source", "phrases", "syntagmas", "words", "syllables");
    Syllabary syllabary = rules.syllabary();
    boolean lettered = syllabary == null;
    List<Shape> shapes = tables.section("words").stream().map(e -> shape(e, rules)).toList();
    if (shapes.isEmpty() && lettered) {
      throw BadInputException.in(file, "[words] is empty; make it with 'language derive'");
    }
    int[] weights =
        shapes.stream()
            .mapToInt(shape -> (int) Math.min(shape.rootLetters.total(), Integer.MAX_VALUE))
            .toArray();
    return new Tables(
        lengths(tables.get("", "phrases"), MAX_LENGTH),
        lengths(tables.get("", "syntagmas"), MAX_LENGTH),
        lengths(tables.get("", "words"), MAX_LENGTH),
        shapes,
        new Counts(weights),
        lettered ? pairs(tables, rules, false) : List.of(),
        lettered && rules.hasHarmony() ? pairs(tables, rules, true) : List.of(),
        syllabary == null ? null : SyllableTables.parse(tables, syllabary));
  }

  static String pairsSection(Rules rules, boolean front) {
    if (!rules.hasHarmony()) {
      return "pairs";
    }
    return front ? "front pairs" : "back pairs";
  }

  List<Counts> pairs(boolean front) {
    return front ? frontPairs : backPairs;
  }

  private static List<Counts> pairs(KeyValueFile tables, Rules rules, boolean front) {
    Alphabet alphabet = rules.alphabet();
    String section = pairsSection(rules, front);
    List<Counts> pairs = new ArrayList<>();
    for (int letter = 0; letter < alphabet.size(); letter++) {
      Entry row = tables.get(section, alphabet.name(letter));
      pairs.add(Counts.parse(row, alphabet.size()));
      if (row.words().size() != alphabet.size()
          || (letter == Alphabet.EDGE && pairs.get(letter).total() == 0)) {
        throw row.fault("the row does not fit the pack's letters; run 'language derive' again");
      }
    }
    return pairs;
  }

  static Counts lengths(Entry entry, int longest) {
    Counts counts = Counts.parse(entry, longest + 1);
    if (counts.get(0) > 0 || counts.total() == 0) {
      throw entry.fault("the first count, for a length of 0, must be 0, and another must not");
    }
    return counts;
  }

  private static Shape shape(Entry entry, Rules rules) {
    List<String> names = KeyValueFile.split(entry.key());
    boolean rooted = names.indexOf("root") == 0;
    List<Affix> affixes = new ArrayList<>();
    int slot = rooted ? 0 : -1;
    for (String name : names.subList(rooted ? 1 : 0, names.size())) {
      Affix affix =
          rules.affixes().stream()
              .filter(known -> known.name().equals(name))
              .findFirst()
              .orElseThrow(() -> entry.fault("the pack has no affix '" + name + "'"));
      if (affix.slot() <= slot || (!rooted && affix.slot() != 0)) {
        throw entry.fault("expected 'root' and affixes in rising slots, or one affix of slot 0");
      }
      slot = affix.slot();
      affixes.add(affix);
    }
    if (!rooted) {
      return new Shape(affixes, new Counts(new int[] {entry.integer(1, 999_999_999)}));
    }
    Counts roots = lengths(entry, MAX_LENGTH);
    if (IntStream.range(0, rules.shortestWord()).anyMatch(length -> roots.get(length) > 0)) {
      throw entry.fault("counts a root that is shorter than the pack's shortest-word");
    }
    return new Shape(affixes, roots);
  }
}
