package org.speechveil.language;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.speechveil.language.Syllabary.TonedSyllable;

/** Counts the {@link SyllableTables} of a pack with tones. */
final class SyllableTally implements WordTally {
  private final Syllabary syllabary;
  private final int[] lengths = new int[SyllableTables.MAX_SYLLABLES + 1];
  private final Map<String, int[]> places = new TreeMap<>();

  SyllableTally(Syllabary syllabary) {
    this.syllabary = syllabary;
  }

  @Override
  public boolean add(String word) {
    List<TonedSyllable> syllables = syllabary.split(word);
    int length = syllables.size();
    if (length == 0 || length >= lengths.length || isForeign(syllables)) {
      return false;
    }
    lengths[length]++;
    for (int i = 0; i < length; i++) {
      int[] row =
          places.computeIfAbsent(syllables.get(i).text(), text -> new int[SyllableTables.PLACES]);
      row[SyllableTables.place(i, length)]++;
    }
    return true;
  }

  @Override
  public String format() {
    StringBuilder out = new StringBuilder(Counts.row("syllables", lengths));
    out.append("\n# How often each stands alone, first in a longer word, and later in one.\n");
    out.append("[syllables]\n");
    places.forEach((text, row) -> out.append(Counts.row(text, row)));
    return out.toString();
  }

  /** A longer word with no tone mark at all only happens to look like the language's. */
  private static boolean isForeign(List<TonedSyllable> syllables) {
    return syllables.size() > 1
        && syllables.stream().allMatch(each -> each.tone().mark().isEmpty());
  }
}
