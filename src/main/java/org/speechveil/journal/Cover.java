package org.speechveil.journal;

import java.util.Locale;
import org.speechveil.Internal;

/**
 * The verdict as it is recorded. It has no {@code listening}, which would tell when people spoke.
 * Where two records disagree about a moment, the later constant wins.
 */
@Internal
public enum Cover {
  PROTECTED,
  UNVERIFIED,
  /** The daemon was not running, or not looking. */
  UNKNOWN,
  DEGRADED,
  OFF,
  ALARM;

  private static final Cover[] ALL = values();

  private final String word = name().toLowerCase(Locale.ROOT);

  /** The constant for a word. One that this version does not know is {@link #UNKNOWN}. */
  public static Cover of(String word) {
    for (Cover cover : ALL) {
      if (cover.word.equals(word)) {
        return cover;
      }
    }
    return UNKNOWN;
  }

  public String word() {
    return word;
  }
}
