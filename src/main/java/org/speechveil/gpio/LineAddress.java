package org.speechveil.gpio;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.Internal;

/** How a GPIO line is chosen. Each kind prints as the configuration writes it. */
@Internal
public sealed interface LineAddress {
  /** A pin of a Raspberry Pi's header, by its Broadcom number. */
  @Internal
  record Broadcom(int number) implements LineAddress {
    @Override
    public String toString() {
      return String.valueOf(number);
    }
  }

  /** A line of a chip, which is given by its device, such as {@code gpiochip1}, or its label. */
  @Internal
  record OnChip(String chip, int offset) implements LineAddress {
    @Override
    public String toString() {
      return chip + ":" + offset;
    }
  }

  /** The one line, on any chip, to which the board's device tree gives this name. */
  @Internal
  record Named(String name) implements LineAddress {
    @Override
    public String toString() {
      return name;
    }
  }

  /** Reads {@code CHIP:OFFSET} or a name. The kernel holds labels and names of 31 characters. */
  static Optional<LineAddress> parse(String text) {
    // A label may have a colon of its own, as in INT34C6:00.
    Matcher onChip = Pattern.compile("(?:/dev/)?([ -~&&[^/]]{1,31}): *(\\d{1,5})").matcher(text);
    if (onChip.matches() && !onChip.group(1).isBlank()) {
      return Optional.of(new OnChip(onChip.group(1).strip(), Integer.parseInt(onChip.group(2))));
    }
    boolean name = text.matches("[ -~]{1,31}") && !text.matches("(/dev/|gpiochip|:).*|.*:| *");
    return name ? Optional.of(new Named(text)) : Optional.empty();
  }
}
