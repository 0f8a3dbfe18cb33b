package org.speechveil.echo;

import java.util.Optional;
import org.speechveil.Internal;

/**
 * What is known of one loudspeaker at one moment.
 *
 * @param shortfallDb how far the path is under its baseline, in whole decibels; negative if it is
 *     over it, and infinite if the loudspeaker is not heard at all
 * @param failingMillis how long ago the readings first fell short, or 0 if they do not
 * @param sleeps whether it has more than once been silent after a quiet spell, and then woken
 * @param baseline empty until the path has been heard steadily
 */
@Internal
public record PathStatus(
    Proof proof,
    double shortfallDb,
    long failingMillis,
    boolean sleeps,
    Optional<PathBaseline> baseline) {

  /** How well the microphone vouches for the loudspeaker. */
  public enum Proof {
    /** It has never been heard, so nothing is expected of it. */
    NEVER_HEARD,
    /** It should be heard, and has not been for some seconds, or since the start. */
    AWAITED,
    /** It was heard at its baseline lately, but not since it was last silent. */
    RECENT,
    /** It is being heard at its baseline. */
    PRESENT,
    /** It is well under its baseline, or gone. */
    FAILED
  }
}
