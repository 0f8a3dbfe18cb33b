package org.speechveil.language;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.io.BadInputException;

/**
 * Counts a pack's probability tables from plain text. Words that break the pack's rules, loans for
 * the most part, count towards the length of their syntagma and nothing else.
 */
final class TableDerivation {
  private static final int MIN_WORDS = 500;
  private static final int EXAMPLES = 5;

  /** Longer than any word that fits a pack. It bounds the work on a text with no spaces. */
  private static final int LONGEST_WORD = 100;

  private static final Pattern WORD =
      Pattern.compile("[\\p{L}\\p{M}](?:[\\p{L}\\p{M}]|'(?=\\p{L}))*+");
  private static final Pattern APOSTROPHE = Pattern.compile("(?<=\\p{L})['’ʼ](?=\\p{L})");
  private static final String STRESS_ACCENT = "\u0301";
  private static final Pattern PARAGRAPH_END = Pattern.compile("\n\\h*+\n");
  private static final Pattern PHRASE_END = Pattern.compile("[.!?…。！？]");
  private static final Pattern SYNTAGMA_END = Pattern.compile("[,;:()—–，、；：（）]|\\s-|--");

  /** Stands in when the text is not set in paragraphs: three to seven phrases. */
  private static final int[] USUAL_PARAGRAPHS = {0, 0, 0, 1, 1, 1, 1, 1};

  private final Rules rules;
  private final int[] phrases = new int[Tables.MAX_LENGTH + 1];
  private final int[] syntagmas = new int[Tables.MAX_LENGTH + 1];
  private final int[] words = new int[Tables.MAX_LENGTH + 1];
  private final WordTally wordTally;
  private final boolean keepsApostrophes;
  private final Map<String, Integer> skipped = new HashMap<>();
  private int counted;

  TableDerivation(Rules rules) {
    this.rules = rules;
    Syllabary syllabary = rules.syllabary();
    wordTally = syllabary == null ? new LetterTally(rules) : new SyllableTally(syllabary);
    keepsApostrophes = syllabary != null || rules.alphabet().hasApostrophe();
  }

  void add(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replace(STRESS_ACCENT, "");
    plain = APOSTROPHE.matcher(plain).replaceAll(keepsApostrophes ? "'" : "");
    countParts(plain, PARAGRAPH_END, this::addParagraph);
  }

  /** How many of the words so far were skipped. */
  TextFit fit() {
    int count = skipped.values().stream().mapToInt(Integer::intValue).sum();
    List<String> commonest =
        skipped.entrySet().stream()
            .sorted(
                Map.Entry.<String, Integer>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(EXAMPLES)
            .map(Map.Entry::getKey)
            .toList();
    return new TextFit(counted + count, count, commonest);
  }

  /** The text of {@code tables.txt}. */
  String format(String source) {
    if (counted < MIN_WORDS) {
      throw new BadInputException(
          "the text has %d words that fit the '%s' pack; give at least %d. %s"
              .formatted(counted, rules.code(), MIN_WORDS, fit().describe()));
    }
    int format = rules.syllabary() == null ? 1 : Tables.FORMAT;
    return "# Made by 'speechveil language derive'.\n"
        + ("format = " + format + "\nsource = " + source.replaceAll("\\s+", " "))
        + "\n\n# How many paragraphs have 0, 1, 2… phrases, and so on down.\n"
        + Counts.row("phrases", Arrays.stream(phrases).sum() < 10 ? USUAL_PARAGRAPHS : phrases)
        + Counts.row("syntagmas", syntagmas)
        + Counts.row("words", words)
        + wordTally.format();
  }

  private boolean addParagraph(String text) {
    return tally(phrases, countParts(text, PHRASE_END, this::addPhrase));
  }

  private boolean addPhrase(String text) {
    return tally(syntagmas, countParts(text, SYNTAGMA_END, this::addSyntagma));
  }

  private boolean addSyntagma(String text) {
    int count = 0;
    for (Matcher word = WORD.matcher(text); word.find(); count++) {
      String spelt = word.group().substring(0, Math.min(word.group().length(), LONGEST_WORD));
      if (wordTally.add(spelt)) {
        counted++;
      } else {
        skipped.merge(spelt, 1, Integer::sum);
      }
    }
    return tally(words, count);
  }

  /** Passes each part of a text on, and counts those that held a word. */
  private static int countParts(String text, Pattern end, Predicate<String> add) {
    int count = 0;
    int start = 0;
    for (Matcher next = end.matcher(text); next.find(); start = next.end()) {
      count += add.test(text.substring(start, next.start())) ? 1 : 0;
    }
    return count + (add.test(text.substring(start)) ? 1 : 0);
  }

  private static boolean tally(int[] table, int length) {
    if (length > 0) {
      table[Math.min(length, Tables.MAX_LENGTH)]++;
    }
    return length > 0;
  }
}
