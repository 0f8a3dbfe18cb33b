package org.speechveil.service;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.speechveil.gpio.LineAddress;
import org.speechveil.panel.GpioSettings;
import org.speechveil.panel.GpioSettings.Level;
import org.speechveil.panel.GpioSettings.Pin;

/** Reads the keys under {@code panel.gpio}. */
final class GpioKeys {
  private static final int LAST_BROADCOM_NUMBER = 53;

  private GpioKeys() {}

  /** Empty if no pin is set. */
  static Optional<GpioSettings> read(Values values) {
    Map<Pin, Integer> numbers = new EnumMap<>(Pin.class);
    Map<Pin, LineAddress> others = new EnumMap<>(Pin.class);
    for (Pin pin : Pin.values()) {
      String key = "panel.gpio.pins." + Values.word(pin);
      if (values.is(key, "none")) {
        continue;
      }
      if (Values.parseNumber(values.text(key).replace(',', '.')).isPresent()) {
        assign(numbers, pin, values.integer(key, 0, LAST_BROADCOM_NUMBER), values, key);
      } else {
        assign(others, pin, line(values, key), values, key);
      }
    }
    GpioSettings settings =
        new GpioSettings(
            numbers,
            values.choice("panel.gpio.pull", GpioSettings.Pull.class),
            values.choice("panel.gpio.switches-active", Level.class),
            values.choice("panel.gpio.alarm-active", Level.class),
            values.choice("panel.gpio.lamps-active", Level.class),
            values.integer("panel.gpio.debounce-millis", 0, 500),
            others);
    return numbers.isEmpty() && others.isEmpty() ? Optional.empty() : Optional.of(settings);
  }

  private static LineAddress line(Values values, String key) {
    String text = values.text(key);
    String allowed = "a Raspberry Pi's pin number, \"CHIP:OFFSET\", a line's name or none";
    return LineAddress.parse(text)
        .orElseThrow(() -> values.refuse(key, "must be " + allowed + ", not \"" + text + "\""));
  }

  private static <T> void assign(Map<Pin, T> assigned, Pin pin, T line, Values values, String key) {
    if (assigned.containsValue(line)) {
      throw values.refuse(key, "shares pin " + line + " with another; give each its own");
    }
    assigned.put(pin, line);
  }
}
