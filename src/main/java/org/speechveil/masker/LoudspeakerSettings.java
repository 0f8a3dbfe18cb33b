package org.speechveil.masker;

import java.util.Collections;
import java.util.List;
import org.speechveil.Internal;
import org.speechveil.dsp.ThirdOctaves;

/**
 * How one loudspeaker differs from the others.
 *
 * @param name what people call it, or an empty text
 * @param trimDb added to the masker's level
 * @param eqDb added to the masker's EQ; like that, it leaves the level alone
 */
@Internal
public record LoudspeakerSettings(String name, double trimDb, List<Double> eqDb) {
  public static final double MIN_TRIM_DB = -30;
  public static final double MAX_TRIM_DB = 12;

  /** No name, no trim and a flat EQ. */
  public static final LoudspeakerSettings DEFAULT =
      new LoudspeakerSettings("", 0, Collections.nCopies(ThirdOctaves.COUNT, 0.0));

  /** A name must fit a line of the journal and a column of a table. */
  private static final int MAX_NAME_LENGTH = 40;

  /** What {@link #isName} allows, for error messages. */
  public static final String NAME_RULE =
      "one line of at most " + MAX_NAME_LENGTH + " characters, with no control characters";

  public LoudspeakerSettings {
    eqDb = List.copyOf(eqDb);
    if (eqDb.size() != ThirdOctaves.COUNT) {
      throw new IllegalArgumentException("an EQ of " + eqDb.size() + " bands");
    }
  }

  public static boolean isName(String text) {
    return text.matches("[^\\p{Cc}\\p{Zl}\\p{Zp}]{0," + MAX_NAME_LENGTH + "}");
  }
}
