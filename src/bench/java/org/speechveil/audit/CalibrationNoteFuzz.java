package org.speechveil.audit;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Optional;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.MaskerSettings;

/** Any text is read or refused, and a note that is added to it reads back as it was written. */
public final class CalibrationNoteFuzz {
  private static final CalibrationNote NOTE =
      CalibrationNote.of(Instant.EPOCH, -26, MaskerSettings.DEFAULT.eqDb(), Optional.empty());

  private CalibrationNoteFuzz() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, StandardCharsets.UTF_8);
    if (!CalibrationNote.in(NOTE.addedTo(text)).equals(Optional.of(NOTE))) {
      throw new AssertionError("the note was lost");
    }
    try {
      CalibrationNote.in("# calibrate-note 1 written " + text);
    } catch (BadInputException refusal) {
      return;
    }
  }
}
