package org.speechveil.language;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.KeyValueFile;
import org.speechveil.io.KeyValueFile.Entry;

/**
 * A tone of a pack: how it is written, and its contour, which may depend on the next syllable's
 * tone.
 *
 * @param mark the combining accent; empty for the tone that is not marked
 */
record Tone(String mark, List<Choice> choices) {
  /** Stands for the end of the word where the next syllable's mark could. */
  static final String WORD_END = "_";

  private static final String CONDITION = "before:";

  /** A contour, and the mark that must follow, if any must. */
  record Choice(ToneContour contour, @Nullable String before) {}

  /** Reads a line such as {@code ǎ = 35 if before:ǎ | 21}. */
  static Tone parse(Entry entry) {
    List<Choice> choices = new ArrayList<>();
    for (String text : entry.value().split("\\|", -1)) {
      if (!text.strip().matches("[1-5]{1,4}( if " + CONDITION + "\\S+)?")) {
        throw entry.fault("expected one to four levels from 1 to 5, such as '35 if before:ǎ'");
      }
      List<String> words = KeyValueFile.split(text);
      String next = words.size() == 1 ? null : words.get(2).substring(CONDITION.length());
      String before = next == null || next.equals(WORD_END) ? next : markOf(next, entry);
      choices.add(new Choice(new ToneContour(words.get(0)), before));
    }
    if (choices.get(choices.size() - 1).before != null) {
      throw entry.fault("the last choice of a tone must have no 'if'");
    }
    return new Tone(markOf(entry.key(), entry), choices);
  }

  /** The contour before a syllable with this mark, or at {@link #WORD_END}. Allocates nothing. */
  ToneContour before(String nextMark) {
    int choice = 0;
    while (choice < choices.size() - 1 && !fits(choices.get(choice), nextMark)) {
      choice++;
    }
    return choices.get(choice).contour;
  }

  private static boolean fits(Choice choice, String nextMark) {
    return choice.before == null || choice.before.equals(nextMark);
  }

  private static String markOf(String example, Entry entry) {
    String parts = Normalizer.normalize(example, Normalizer.Form.NFD);
    if (!parts.matches("a\\p{M}?")) {
      throw entry.fault(
          "name a tone by the letter a with its mark, such as á, not '" + example + "'");
    }
    return parts.substring(1);
  }
}
