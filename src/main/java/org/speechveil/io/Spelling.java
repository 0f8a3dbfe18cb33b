package org.speechveil.io;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells real words from what the wrong code page makes of them, in any language. */
final class Spelling {
  /** Leaves room for typing slips and odd names; a wrong page spoils a third or more. */
  private static final double MAX_ODD_SHARE = 0.15;

  /** A word with a character outside ASCII. */
  private static final Pattern WORD =
      Pattern.compile("(?<![A-Za-z])[A-Za-z]*+[^\\x00-\\x7F][^\\x00-@\\[-`{-\\x7F]*+");

  private static final String PUNCTUATION = "[«»„“”‘’‚…–—•·§°№€£©®™±×µ¿¡\u00A0、。，：；！？（）《》「」]";
  private static final Pattern EDGES =
      Pattern.compile("^" + PUNCTUATION + "+|" + PUNCTUATION + "+$");

  /** What may stand between the letters of a word, or between words with no space. */
  private static final Pattern JOINERS = Pattern.compile("[’…–—·\u00A0\u00AD、。，：；！？（）《》「」“”]");

  private static final List<Pattern> ODD =
      List.of(
          Pattern.compile("[^\\p{L}\\p{M} ]"), // Wa³êsa
          Pattern.compile("\\p{Ll}[\\p{Lu}&&[^A-Z]]|[\\p{Ll}&&[^a-z]]\\p{Lu}"), // cafŽ
          Pattern.compile("^[\\p{IsLatin}&&[^A-Za-z]]{3,}$")); // Çàë

  private static final Pattern OTHER_SCRIPT_WORD = Pattern.compile("[\\p{L}&&\\P{IsLatin}]{2}");

  /** As in "il cielo и blu". Labels may be lone Cyrillic letters, but no Latin word follows. */
  private static final Pattern OTHER_SCRIPT_AMID_LATIN =
      Pattern.compile("[\\p{L}&&\\P{IsLatin}] [a-z]");

  private Spelling() {}

  /** Whether nearly all the words with a character outside ASCII could be a language's. */
  static boolean isWellFormed(String text) {
    List<String> words = WORD.matcher(text).results().map(MatchResult::group).toList();
    return words.stream().filter(Spelling::isOdd).count() <= MAX_ODD_SHARE * words.size()
        && (OTHER_SCRIPT_WORD.matcher(text).find()
            || !OTHER_SCRIPT_AMID_LATIN.matcher(text).find());
  }

  /**
   * Whether Kazakh was read as Windows-1251. Its own letters then come out as those of Serbian or
   * Macedonian (ќ, ѕ, ј) among those of Russian (ы), which no language has together.
   */
  static boolean isMisreadKazakh(String text) {
    return Pattern.compile("[ќЌѕЅјЈ]").matcher(text).find()
        && Pattern.compile("[ыіЫІ]").matcher(text).find();
  }

  private static boolean isOdd(String token) {
    String word = JOINERS.matcher(EDGES.matcher(token).replaceAll("")).replaceAll(" ");
    return ODD.stream().anyMatch(odd -> odd.matcher(word).find()) || mixesScripts(word);
  }

  /** A Latin letter or two may be slips of the keyboard in a long Cyrillic word. */
  private static boolean mixesScripts(String word) {
    long letters = word.chars().filter(Character::isLetter).count();
    long latin =
        word.chars()
            .filter(c -> Character.UnicodeScript.of(c) == Character.UnicodeScript.LATIN)
            .count();
    return latin < letters && 3 * latin >= letters;
  }
}
