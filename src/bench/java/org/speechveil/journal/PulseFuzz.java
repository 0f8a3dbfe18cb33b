package org.speechveil.journal;

import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** A pulse file with any text spliced into it is either ignored, or reads back as itself. */
public final class PulseFuzz {
  private static final String WHOLE = new Pulse("5eed", 20_000_000, 7, 90_000_000, "A").format();

  private PulseFuzz() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length > 0) {
      StringBuilder text = new StringBuilder(WHOLE);
      text.insert(
          Math.floorMod(input[0], WHOLE.length()),
          new String(input, 1, input.length - 1, StandardCharsets.UTF_8));
      Optional<Pulse> pulse = Pulse.parse(text.toString());
      if (!pulse.map(Pulse::format).flatMap(Pulse::parse).equals(pulse)) {
        throw new AssertionError(pulse);
      }
    }
  }
}
