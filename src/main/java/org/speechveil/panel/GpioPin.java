package org.speechveil.panel;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.Digital;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.speechveil.gpio.GpioException;
import org.speechveil.panel.GpioSettings.Level;
import org.speechveil.panel.GpioSettings.Pin;

/**
 * One contact or lamp of the GPIO panel. It fails alone: it never throws, but keeps its problem
 * until a later {@link #claim} succeeds. While it works it belongs to the polling thread, and while
 * it has a problem, to the thread that claims.
 */
final class GpioPin {
  private final Pin role;
  private final GpioSettings settings;
  private final Context pi4j;
  private final DigitalState active;
  private final DigitalState inactive;
  private @Nullable Digital<?, ?, ?> line;
  private Debouncer contact;
  private volatile @Nullable String problem = "not claimed yet";

  GpioPin(Pin role, GpioSettings settings, Context pi4j) {
    this.role = role;
    this.settings = settings;
    this.pi4j = pi4j;
    Level contactActive = role == Pin.ALARM ? settings.alarmActive() : settings.switchesActive();
    Level level = role.isLamp() ? settings.lampsActive() : contactActive;
    active = level == Level.HIGH ? DigitalState.HIGH : DigitalState.LOW;
    inactive = DigitalState.getInverseState(active);
    contact = new Debouncer(settings.debounceMillis(), false);
  }

  /** Its key under {@code panel.gpio.pins}. */
  String key() {
    return role.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Nullable String problem() {
    return problem;
  }

  boolean works() {
    return problem == null;
  }

  /** Takes the line, unless it works already. */
  void claim() {
    if (works()) {
      return;
    }
    try {
      if (pi4j.registry().exists(role.name())) {
        pi4j.shutdown(role.name());
      }
      if (role.isLamp()) {
        line = output();
      } else {
        DigitalInput input = input();
        line = input;
        contact = new Debouncer(settings.debounceMillis(), input.state() == active);
      }
      problem = null;
    } catch (RuntimeException e) {
      fail(e);
    }
  }

  /** Reads a contact, and tells whether it has just closed. */
  boolean read(long nowMillis) {
    try {
      return works()
          && line instanceof DigitalInput input
          && contact.update(input.state() == active, nowMillis)
          && contact.closed();
    } catch (RuntimeException e) {
      fail(e);
      return false;
    }
  }

  /** Whether it was closed when it was last read. */
  boolean closed() {
    return contact.closed();
  }

  void light(boolean on) {
    try {
      DigitalState level = on ? active : inactive;
      if (works() && line instanceof DigitalOutput lamp && lamp.state() != level) {
        lamp.state(level);
      }
    } catch (RuntimeException e) {
      fail(e);
    }
  }

  private DigitalOutput output() {
    return pi4j.dout()
        .create(
            DigitalOutput.newConfigBuilder(pi4j)
                .id(role.name())
                .name("speechveil " + key())
                .address(settings.pi4jAddress(role))
                .initial(inactive)
                .shutdown(inactive)
                .build());
  }

  private DigitalInput input() {
    PullResistance pull =
        switch (settings.pull()) {
          case UP -> PullResistance.PULL_UP;
          case DOWN -> PullResistance.PULL_DOWN;
          case NONE -> PullResistance.OFF;
        };
    return pi4j.din()
        .create(
            DigitalInput.newConfigBuilder(pi4j)
                .id(role.name())
                .name("speechveil " + key())
                .address(settings.pi4jAddress(role))
                .pull(pull)
                .build());
  }

  private void fail(RuntimeException error) {
    problem = error instanceof GpioException ? error.getMessage() : error.toString();
  }
}
