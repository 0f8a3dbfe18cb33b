package org.speechveil.language;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.speechveil.io.KeyValueFile;
import org.speechveil.io.KeyValueFile.Entry;
import org.speechveil.language.Syllabary.TonedSyllable;

/**
 * The probability tables for the words of a pack with tones.
 *
 * @param byPlace how often each syllable stands alone, first in a longer word, and later in one
 */
record SyllableTables(Counts syllablesInWord, List<TonedSyllable> syllables, List<Counts> byPlace) {
  static final int PLACES = 3;
  static final int MAX_SYLLABLES = 8;

  static SyllableTables parse(KeyValueFile tables, Syllabary syllabary) {
    List<TonedSyllable> syllables = new ArrayList<>();
    List<Counts> rows = new ArrayList<>();
    for (Entry row : tables.section("syllables")) {
      syllables.add(
          syllabary
              .find(row.key())
              .orElseThrow(() -> row.fault("the pack has no syllable '" + row.key() + "'")));
      rows.add(Counts.parse(row, PLACES));
    }
    List<Counts> byPlace =
        IntStream.range(0, PLACES)
            .mapToObj(place -> new Counts(rows.stream().mapToInt(row -> row.get(place)).toArray()))
            .toList();
    Entry entry = tables.get("", "syllables");
    Counts lengths = Tables.lengths(entry, MAX_SYLLABLES);
    for (int length = 1; length <= MAX_SYLLABLES; length++) {
      for (int i = 0; i < length && lengths.get(length) > 0; i++) {
        if (byPlace.get(place(i, length)).total() == 0) {
          throw entry.fault("[syllables] has none for such words; run 'language derive' again");
        }
      }
    }
    return new SyllableTables(lengths, syllables, byPlace);
  }

  /** The column for a syllable at an index of a word. */
  static int place(int index, int length) {
    return length == 1 ? 0 : 1 + Math.min(index, 1);
  }

  /** Fills a word with random syllables. Allocates nothing. */
  void draw(Word word, RandomGenerator random) {
    word.begin(false);
    int length = syllablesInWord.draw(random);
    for (int i = 0; i < length; i++) {
      word.add(syllables.get(byPlace.get(place(i, length)).draw(random)));
    }
    word.pronounceTones();
  }
}
