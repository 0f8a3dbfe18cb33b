package org.speechveil.enrol;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Cuts a text into the sentences that an announcer reads in one go, however its lines are broken. A
 * line's end counts only where the writer meant it, and not where an editor wrapped the text.
 */
final class SentenceSplitter {
  /** A longer sentence is cut, so that one stumble loses little and the search stays small. */
  static final int MAX_LETTERS = 300;

  private static final int MAX_PIECE_LETTERS = 160;

  /** Less than this with no full stop is the rest of a wrapped line, not a sentence. */
  private static final int MIN_UNMARKED_LETTERS = 20;

  /** Some editors end a wrapped line early to even the margin, by up to this share of it. */
  private static final double RAGGED_SHARE = 0.12;

  /** In a column narrower than this, such as a prompter's, no line is a sentence. */
  private static final int MIN_WIDTH = 25;

  private static final String SOFT_HYPHEN = "\u00ad";
  private static final String CLOSERS = "[\"'’”»)\\]」』]*+";
  private static final Pattern MARK = Pattern.compile("[.!?…。！？]" + CLOSERS + "$");

  /** An initial, a title such as "Mr.", or "e.g.". */
  private static final Pattern ABBREVIATION =
      Pattern.compile(
          "(?:^|\\P{L})(?:[\\p{L}&&[^\\p{IsHan}Iя]]|Mrs?|Ms|Dr|St|Prof|ул|им|проф|np|tzw)\\.$");

  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]++|(?<=[。！？，])(?![」』”])");
  private static final Pattern LOWER_START = Pattern.compile("^\\P{L}*+\\p{Ll}");

  /** A word, and whether the writer ended a line after it. */
  private record Token(String text, boolean endsLine) {
    boolean isMarked() {
      return MARK.matcher(text).find() && !isAbbreviation();
    }

    boolean isAbbreviation() {
      return ABBREVIATION.matcher(text).find();
    }

    boolean isLowerCase() {
      return LOWER_START.matcher(text).find();
    }
  }

  private SentenceSplitter() {}

  static List<String> split(String text) {
    List<Token> tokens = tokens(lines(text));
    long marks = tokens.stream().filter(Token::isMarked).count();
    long lineEnds = tokens.stream().filter(Token::endsLine).count();
    boolean punctuated = marks > 1 && 10 * marks >= lineEnds;
    boolean capitalised =
        tokens.stream()
            .anyMatch(
                token ->
                    !token.isLowerCase() && token.text.chars().anyMatch(Character::isUpperCase));
    List<String> sentences = new ArrayList<>();
    StringBuilder sentence = new StringBuilder();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      sentence.append(sentence.isEmpty() ? "" : " ").append(token.text);
      boolean last = i + 1 == tokens.size();
      boolean runsOn = !last && capitalised && tokens.get(i + 1).isLowerCase();
      boolean stop = token.isMarked() && (!runsOn || token.endsLine);
      boolean line =
          token.endsLine
              && !(punctuated && (runsOn || token.isAbbreviation()))
              && sentence.length() >= MIN_UNMARKED_LETTERS;
      if (last || stop || line) {
        addPieces(sentence.toString(), MAX_LETTERS, sentences);
        sentence.setLength(0);
      }
    }
    return sentences;
  }

  /** A blank line after every line is double spacing, and says nothing. */
  private static List<String> lines(String text) {
    List<String> lines = text.replace(SOFT_HYPHEN, "").strip().lines().map(String::strip).toList();
    List<String> written = lines.stream().filter(line -> !line.isEmpty()).toList();
    return lines.size() >= 2 * written.size() - 1 ? written : lines;
  }

  private static List<Token> tokens(List<String> lines) {
    int width = lines.stream().mapToInt(String::length).max().orElse(0);
    boolean[] full = new boolean[lines.size()];
    int fullLines = 0;
    for (int i = 0; i + 1 < lines.size(); i++) {
      int nextWord = SPACE.split(lines.get(i + 1), 2)[0].length();
      int needed = lines.get(i).length() + 1 + nextWord;
      full[i] = nextWord > 0 && (width < MIN_WIDTH || needed > (1 - RAGGED_SHARE) * width);
      fullLines += full[i] && !new Token(lines.get(i), true).isMarked() ? 1 : 0;
    }
    // A few lines are always near the longest; only many of them show that the text was wrapped.
    boolean wrapped =
        fullLines > 1 && 3L * fullLines >= lines.stream().filter(line -> !line.isEmpty()).count();
    List<Token> tokens = new ArrayList<>();
    String broken = "";
    for (int i = 0; i < lines.size(); i++) {
      List<String> words =
          SPACE.splitAsStream(broken + lines.get(i)).filter(w -> !w.isEmpty()).toList();
      broken = "";
      for (int n = 0; n < words.size(); n++) {
        boolean atEnd = n + 1 == words.size();
        if (atEnd && i + 1 < lines.size() && isHyphenated(words.get(n))) {
          broken = words.get(n).substring(0, words.get(n).length() - 1);
        } else {
          tokens.add(new Token(words.get(n), atEnd && !(wrapped && full[i])));
        }
      }
    }
    return tokens;
  }

  private static boolean isHyphenated(String word) {
    return word.length() > 1
        && word.endsWith("-")
        && Character.isLetter(word.charAt(word.length() - 2));
  }

  /**
   * Adds a sentence that has any letter. A long one goes in pieces, cut at commas if it has any.
   */
  private static void addPieces(String sentence, int maxLetters, List<String> sentences) {
    if (sentence.length() > maxLetters) {
      int cut = cutNearMiddle(sentence);
      addPieces(sentence.substring(0, cut).strip(), MAX_PIECE_LETTERS, sentences);
      addPieces(sentence.substring(cut).strip(), MAX_PIECE_LETTERS, sentences);
    } else if (sentence.chars().anyMatch(Character::isLetterOrDigit)) {
      sentences.add(sentence);
    }
  }

  private static int cutNearMiddle(String sentence) {
    int middle = sentence.length() / 2;
    for (String after : List.of(";:,，", " ")) {
      for (int step = 0; step < middle / 2; step++) {
        for (int at : new int[] {middle - step, middle + step}) {
          if (after.indexOf(sentence.charAt(at - 1)) >= 0
              && !Character.isDigit(sentence.charAt(at))) {
            return at;
          }
        }
      }
    }
    return middle;
  }
}
