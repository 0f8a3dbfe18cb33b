package org.speechveil.verdict;

import org.speechveil.Internal;

/**
 * Something that is wrong.
 *
 * @param message the cause and the remedy
 * @param leaks whether speech may be leaking, or nothing is left to tell that it is not
 * @param ageMillis how long it had already lasted when it could first be told from chance
 */
@Internal
public record Fault(String message, boolean leaks, long ageMillis) {
  /** A fault that may let speech out, and was seen as it began. */
  public static Fault leaking(String message) {
    return new Fault(message, true, 0);
  }

  /** A fault that leaves the cover whole. */
  public static Fault harmless(String message) {
    return new Fault(message, false, 0);
  }
}
