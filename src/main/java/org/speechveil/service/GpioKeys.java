package org.speechveil.service;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.speechveil.panel.GpioSettings;
import org.speechveil.panel.GpioSettings.Level;
import org.speechveil.panel.GpioSettings.Pin;

/** Reads the keys under {@code panel.gpio}. */
final class GpioKeys {

  private GpioKeys() {}

  /** Empty if no pin is set. */
  static Optional<GpioSettings> read(Values values) {
    return Optional.of(gpio(values)).filter(gpio -> !gpio.pins().isEmpty());
  }

  private static GpioSettings gpio(Values values) {
    Map<Pin, Integer> pins = new EnumMap<>(Pin.class);
    for (Pin pin : Pin.values()) {
      String key = "panel.gpio.pins." + Values.word(pin);
      if (!values.is(key, "none")) {
        int number = values.integer(key, 0, 53);
        if (pins.containsValue(number)) {
          throw values.refuse(key, "shares pin " + number + " with another; give each its own");
        }
        pins.put(pin, number);
      }
    }
    return new GpioSettings(
        pins,
        values.choice("panel.gpio.pull", GpioSettings.Pull.class),
        values.choice("panel.gpio.switches-active", Level.class),
        values.choice("panel.gpio.alarm-active", Level.class),
        values.choice("panel.gpio.lamps-active", Level.class),
        values.integer("panel.gpio.debounce-millis", 0, 500));
  }
}
