package org.speechveil.verdict;

import java.nio.charset.StandardCharsets;
import org.speechveil.io.BadInputException;

/** A baseline with any text spliced into it is either refused, or can be stored and read again. */
public final class BaselineFuzz {
  private BaselineFuzz() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length < 2) {
      return;
    }
    int from = Math.floorMod(input[0], BaselineTextTest.WHOLE.length());
    String splice = new String(input, 2, input.length - 2, StandardCharsets.UTF_8);
    StringBuilder text =
        new StringBuilder(BaselineTextTest.WHOLE).replace(from, from + (input[1] & 0xFF), splice);
    String stored;
    try {
      stored = BaselineText.format(BaselineText.parse(text.toString()));
    } catch (BadInputException refusal) {
      return;
    }
    if (!BaselineText.format(BaselineText.parse(stored)).equals(stored)) {
      throw new AssertionError(stored);
    }
  }
}
