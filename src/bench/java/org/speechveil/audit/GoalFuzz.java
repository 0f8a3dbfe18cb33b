package org.speechveil.audit;

import java.nio.charset.StandardCharsets;
import org.speechveil.io.BadInputException;

/**
 * Any text is either refused, or a goal that clear speech fails. Speech is clear at a figure of 1
 * by every measure.
 */
public final class GoalFuzz {
  private GoalFuzz() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Goal goal;
    try {
      goal = Goal.parse(new String(input, StandardCharsets.UTF_8));
    } catch (BadInputException refusal) {
      return;
    }
    if (goal.isMetBy(1)) {
      throw new AssertionError(goal + " passes any room");
    }
  }
}
