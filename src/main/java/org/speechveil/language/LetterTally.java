package org.speechveil.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the shapes of words and the pairs of letters in their roots. */
final class LetterTally implements WordTally {
  private final Rules rules;
  private final Map<String, int[]> shapes = new TreeMap<>();
  private final int[][] backPairs;
  private final int[][] frontPairs;

  LetterTally(Rules rules) {
    this.rules = rules;
    backPairs = new int[rules.alphabet().size()][rules.alphabet().size()];
    frontPairs = new int[backPairs.length][backPairs.length];
  }

  @Override
  public boolean add(String word) {
    return word.length() <= Tables.MAX_LENGTH
        && rules.alphabet().spell(word).map(this::addLetters).orElse(false);
  }

  @Override
  public String format() {
    for (Affix affix : rules.affixes()) {
      boolean alone = affix.slot() == 0;
      if (shapes.keySet().stream()
          .noneMatch(s -> (" " + s + " ").contains(" " + affix.name() + " "))) {
        countShape(alone ? affix.name() : "root " + affix.name(), alone ? 0 : 4);
      }
    }
    StringBuilder out = new StringBuilder();
    out.append("\n# How many words of each shape have a root of 0, 1, 2… letters.\n[words]\n");
    shapes.forEach((shape, roots) -> out.append(Counts.row(shape, roots)));
    out.append("\n# How often each letter, in the order of the rows, follows the row's letter.\n");
    appendPairs(out, false);
    if (rules.hasHarmony()) {
      appendPairs(out.append('\n'), true);
    }
    return out.toString();
  }

  private boolean addLetters(int[] letters) {
    for (Affix affix : rules.affixes()) {
      if (affix.slot() == 0 && ends(affix.forms().get(0), letters, letters.length) == 0) {
        countShape(affix.name(), 0);
        return true;
      }
    }
    boolean front =
        Arrays.stream(letters)
            .filter(letter -> Alphabet.has(rules.nuclei(true) | rules.nuclei(false), letter))
            .limit(1)
            .anyMatch(letter -> Alphabet.has(rules.nuclei(true), letter));
    List<String> shape = new ArrayList<>(List.of("root"));
    int root = stripAffixes(letters, letters.length, Affix.MAX_SLOT + 1, front, shape);
    boolean fits = isRoot(letters, root, front);
    if (fits) {
      countShape(String.join(" ", shape), root);
      int[][] pairs = front ? frontPairs : backPairs;
      for (int i = 0; i <= root; i++) {
        pairs[i == 0 ? Alphabet.EDGE : letters[i - 1]][i == root ? Alphabet.EDGE : letters[i]]++;
      }
    }
    return fits;
  }

  /** Takes affixes off the end, the longest first, and returns the length of what is left. */
  private int stripAffixes(int[] letters, int end, int slot, boolean front, List<String> shape) {
    Affix best = null;
    int bestStart = end;
    for (Affix affix : rules.affixes()) {
      for (Affix.Form form : affix.forms()) {
        int start = affix.slot() > 0 && affix.slot() < slot ? ends(form, letters, end) : -1;
        if (start >= rules.shortestWord()
            && start < bestStart
            && form.equals(affix.after(letters[start - 1], front))
            && hasNucleus(letters, start, front)) {
          best = affix;
          bestStart = start;
        }
      }
    }
    if (best == null) {
      return end;
    }
    shape.add(1, best.name());
    return stripAffixes(letters, bestStart, best.slot(), front, shape);
  }

  /** Where the form starts, if the first {@code end} letters end with it; otherwise −1. */
  private static int ends(Affix.Form form, int[] letters, int end) {
    int start = end - form.letters().size();
    for (int i = Math.max(start, 0); i < end; i++) {
      if (letters[i] != form.letters().get(i - start)) {
        return -1;
      }
    }
    return Math.max(start, -1);
  }

  private boolean isRoot(int[] letters, int length, boolean front) {
    return length >= rules.shortestWord()
        && hasNucleus(letters, length, front)
        && Arrays.stream(letters, 0, length).allMatch(l -> Alphabet.has(rules.letters(front), l));
  }

  private boolean hasNucleus(int[] letters, int length, boolean front) {
    return Arrays.stream(letters, 0, length).anyMatch(l -> Alphabet.has(rules.nuclei(front), l));
  }

  private void countShape(String shape, int rootLetters) {
    shapes.computeIfAbsent(shape, key -> new int[Tables.MAX_LENGTH + 1])[rootLetters]++;
  }

  private void appendPairs(StringBuilder out, boolean front) {
    out.append("[" + Tables.pairsSection(rules, front) + "]\n");
    int[][] pairs = front ? frontPairs : backPairs;
    for (int letter = 0; letter < pairs.length; letter++) {
      out.append(rules.alphabet().name(letter) + " = " + Counts.join(pairs[letter]) + "\n");
    }
  }
}
