package org.speechveil.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.speechveil.io.KeyValueFile;
import org.speechveil.io.KeyValueFile.Entry;

/**
 * A pack's letters and its classes of letters. A letter may be written with several characters, as
 * English "th" is. Letters are numbers here, and a set of them is the bits of a {@code long}, which
 * lets the audio thread test rules without allocating.
 */
final class Alphabet {
  /** Stands for the edge of the word wherever a letter could. */
  static final int EDGE = 0;

  /** Every letter, and the edge. */
  static final long ANY = -1L;

  private static final int MAX_LETTERS = Long.SIZE - 1;

  private final List<String> letters = new ArrayList<>(List.of("_"));
  private final Map<String, Long> sets = new HashMap<>(Map.of("_", bit(EDGE)));

  Alphabet(KeyValueFile pack) {
    for (Entry letter : pack.section("letters")) {
      if (letters.size() > MAX_LETTERS) {
        throw letter.fault("more than the limit of " + MAX_LETTERS + " letters");
      } else if (!letter.key().matches("[\\p{L}\\p{M}']{1,4}")) {
        throw letter.fault("a letter is written with one to four characters of a script");
      }
      sets.put(letter.key(), bit(letters.size()));
      letters.add(letter.key());
    }
    for (Entry named : pack.section("classes")) {
      if (sets.put(named.key(), set(named.words(), named)) != null) {
        throw named.fault("the class '" + named.key() + "' has the name of a letter");
      }
    }
  }

  static long bit(int letter) {
    return 1L << letter;
  }

  static boolean has(long set, int letter) {
    return (set & bit(letter)) != 0;
  }

  /** The number of letters, with the edge. */
  int size() {
    return letters.size();
  }

  String name(int letter) {
    return letters.get(letter);
  }

  boolean hasApostrophe() {
    return letters.stream().anyMatch(letter -> letter.contains("'"));
  }

  /** The union of letters and classes. */
  long set(List<String> names, Entry place) {
    long set = 0;
    for (String name : names) {
      Long members = sets.get(name.toLowerCase(Locale.ROOT));
      if (members == null) {
        throw place.fault("'" + name + "' is neither a letter nor a class given above");
      }
      set |= members;
    }
    return set;
  }

  /** A word's letters, the longest first where two would fit; empty if one is foreign. */
  Optional<int[]> spell(String word) {
    int[] spelt = new int[word.length()];
    int count = 0;
    for (int at = 0; at < word.length(); at += name(spelt[count++]).length()) {
      for (int letter = 1; letter < size(); letter++) {
        if (word.startsWith(name(letter), at)
            && (spelt[count] == EDGE || name(letter).length() > name(spelt[count]).length())) {
          spelt[count] = letter;
        }
      }
      if (spelt[count] == EDGE) {
        return Optional.empty();
      }
    }
    return Optional.of(Arrays.copyOf(spelt, count));
  }
}
