package org.speechveil.recognise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How likely a word is for its last letters alone. Many forms of a stem sound alike, and a list
 * holds rare endings as often as common ones; the talker's texts show which are common. Whole words
 * are never counted, so it does not matter what the texts are about.
 */
final class EndingOdds {
  private static final int LETTERS = 4;

  /** An ending that the texts hold this often counts as much as the shorter one inside it. */
  private static final double HALF_TRUST = 3;

  private final Map<String, Integer> inTexts;
  private final Map<String, Integer> inList;

  EndingOdds(List<String> texts, List<String> list) {
    inTexts = endings(texts);
    inList = endings(list);
  }

  /** In nats; the same for all words if there are no texts. */
  double cost(String word) {
    if (inTexts.isEmpty()) {
      return 0;
    }
    String letters = letters(word);
    double usesPerWord = inTexts.getOrDefault("", 0) / (1.0 + inList.getOrDefault("", 0));
    for (int length = 1; length <= Math.min(LETTERS, letters.length()); length++) {
      String ending = letters.substring(letters.length() - length);
      usesPerWord =
          (inTexts.getOrDefault(ending, 0) + HALF_TRUST)
              / (inList.getOrDefault(ending, 0) + HALF_TRUST / usesPerWord);
    }
    return -Math.log(usesPerWord);
  }

  private static Map<String, Integer> endings(List<String> words) {
    Map<String, Integer> counts = new HashMap<>();
    for (String word : words) {
      String letters = letters(word);
      for (int length = 0; length <= LETTERS && letters.length() > LETTERS; length++) {
        counts.merge(letters.substring(letters.length() - length), 1, Integer::sum);
      }
    }
    return counts;
  }

  private static String letters(String word) {
    return word.replace("+", "").replace("\u0301", "");
  }
}
