package org.speechveil.panel;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.speechveil.Internal;
import org.speechveil.gpio.LineAddress;

/**
 * How the GPIO panel is wired.
 *
 * @param pins the pins that are given by Broadcom number
 * @param switchesActive the level of a closed switch or a pressed button
 * @param alarmActive the level of the alarm pin during an alarm
 * @param lampsActive the level that lights a lamp
 * @param otherLines the pins that are given by chip and offset, or by name
 */
public record GpioSettings(
    Map<Pin, Integer> pins,
    Pull pull,
    Level switchesActive,
    Level alarmActive,
    Level lampsActive,
    int debounceMillis,
    @Internal Map<Pin, LineAddress> otherLines) {

  /** What a pin does. With neither {@code OFF} nor {@code ON} closed, the switch is at auto. */
  public enum Pin {
    SWITCH_OFF,
    SWITCH_ON,
    MODE_BUTTON,
    LEVEL_UP,
    LEVEL_DOWN,
    ALARM,
    READY_LAMP,
    MASKING_LAMP,
    FAULT_LAMP;

    boolean isLamp() {
      return compareTo(READY_LAMP) >= 0;
    }
  }

  /** The resistor on the inputs. */
  public enum Pull {
    UP,
    DOWN,
    NONE
  }

  /** A pin's voltage. */
  public enum Level {
    LOW,
    HIGH
  }

  @Internal
  public GpioSettings {
    pins = Map.copyOf(pins);
    otherLines = Map.copyOf(otherLines);
  }

  /** With Broadcom numbers alone. */
  public GpioSettings(
      Map<Pin, Integer> pins,
      Pull pull,
      Level switchesActive,
      Level alarmActive,
      Level lampsActive,
      int debounceMillis) {
    this(pins, pull, switchesActive, alarmActive, lampsActive, debounceMillis, Map.of());
  }

  /** Every pin that is in use. */
  Map<Pin, LineAddress> lines() {
    Map<Pin, LineAddress> lines = new EnumMap<>(Pin.class);
    pins.forEach((pin, number) -> lines.put(pin, new LineAddress.Broadcom(number)));
    lines.putAll(otherLines);
    return lines;
  }

  /** A pin's address in Pi4J: its Broadcom number, or else a number that no such pin has. */
  int pi4jAddress(Pin pin) {
    return pins.getOrDefault(pin, 1000 + List.of(Pin.values()).indexOf(pin));
  }
}
