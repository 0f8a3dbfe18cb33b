package org.speechveil.commission;

import java.util.List;
import java.util.function.Supplier;
import org.speechveil.audit.Calibration;
import org.speechveil.audit.Goal;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.LoudspeakerSettings;
import org.speechveil.service.Section;

/** Checks the values that the prompts, the answers file and the stored notes have in common. */
final class Fields {
  private Fields() {}

  static void requireVersion(Section top, int version) {
    String found = top.text("version");
    if (!found.equals(String.valueOf(version))) {
      throw top.refuse(
          "version",
          "must be %d; a higher one needs a newer release of Speechveil".formatted(version));
    }
  }

  /** The text of a goal that levels alone can predict. */
  static String goal(Section section, String key) {
    String text = section.text(key);
    return at(section, key, () -> goal(text));
  }

  static String goal(String text) {
    Calibration.checkGoal(Goal.parse(text));
    return text;
  }

  /** A text that can name a loudspeaker or a place, beside the ones already named. */
  static String name(String text, List<String> taken) {
    if (text.isEmpty() || !LoudspeakerSettings.isName(text)) {
      throw new BadInputException("a name must be " + LoudspeakerSettings.NAME_RULE);
    } else if (taken.stream().anyMatch(text::equalsIgnoreCase)) {
      throw new BadInputException("the name \"" + text + "\" is used twice");
    }
    return text;
  }

  /** Gives a check's refusal the file, the line and the key. */
  static String at(Section section, String key, Supplier<String> check) {
    try {
      return check.get();
    } catch (BadInputException e) {
      throw section.refuse(key, "is wrong: " + e.getMessage());
    }
  }
}
