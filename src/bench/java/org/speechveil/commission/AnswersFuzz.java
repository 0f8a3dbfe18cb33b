package org.speechveil.commission;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.speechveil.io.BadInputException;

/** Any text, alone or inside a valid answers file, is either refused or complete. */
public final class AnswersFuzz {
  private static final String VALID =
      """
      version = 1
      loudspeakers = [door, duct]
      audio { input = a, outputs = [1, 2] }
      microphone { talk = t, background = b, loudspeakers = [a, b] }
      places = [{ name = hall, speech = s, loudspeakers = [a, none], phone { speech = s, masker = m } }]
      """;

  private AnswersFuzz() {}

  public static void fuzzerTestOneInput(byte[] input) {
    read(new String(input, StandardCharsets.UTF_8));
    read(spliced(VALID, input));
  }

  /** Keys are too long to find by chance, so three bytes say what the rest replaces in a text. */
  static String spliced(String valid, byte[] input) {
    if (input.length < 3) {
      return valid;
    }
    int from = (Byte.toUnsignedInt(input[0]) << 8 | Byte.toUnsignedInt(input[1])) % valid.length();
    int to = Math.min(valid.length(), from + Byte.toUnsignedInt(input[2]));
    String patch = new String(input, 3, input.length - 3, StandardCharsets.UTF_8);
    return valid.substring(0, from) + patch + valid.substring(to);
  }

  private static void read(String text) {
    Answers answers;
    try {
      answers = Answers.parse(text, Path.of("answers.conf"));
    } catch (BadInputException refusal) {
      return;
    }
    int count = answers.loudspeakers().size();
    if (answers.files().isEmpty()
        || answers.places().stream().anyMatch(place -> place.loudspeakers().size() != count)) {
      throw new AssertionError(answers);
    }
  }
}
