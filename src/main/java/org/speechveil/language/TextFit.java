package org.speechveil.language;

import java.util.List;
import java.util.Locale;
import org.speechveil.Internal;

/**
 * How much of a text a pack could use.
 *
 * @param skipped the words with a foreign letter, or that break the pack's rules
 * @param commonestSkipped a few of those, the commonest first
 */
@Internal
public record TextFit(int words, int skipped, List<String> commonestSkipped) {
  /** Names, loans and words with no vowel make up to a fifth of a text in the right language. */
  private static final double SUSPECT_SHARE = 0.3;

  /** A line for the user, and a second if so much was skipped that something is likely wrong. */
  public String describe() {
    String line =
        String.format(
            Locale.ROOT,
            "Skipped %d of %d words (%.1f %%) that do not fit the pack",
            skipped,
            words,
            100.0 * skipped / Math.max(1, words));
    line += skipped == 0 ? "." : ", such as: " + String.join(", ", commonestSkipped);
    return skipped > SUSPECT_SHARE * words
        ? line + "\nThat is many: check the text's language and the pack's [letters]."
        : line;
  }
}
