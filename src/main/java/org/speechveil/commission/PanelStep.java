package org.speechveil.commission;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.speechveil.panel.GpioSettings.Pin;
import org.speechveil.panel.PanelEvent;
import org.speechveil.panel.PanelState;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.Configuration;
import org.speechveil.service.FireAlarm;

/** Tests the switch, the lamps and the fire alarm, with the installer's hands and eyes. */
final class PanelStep {
  private static final String PANEL = "Panel";

  /** Far longer than a contact takes to settle and be reported. */
  private static final int REPORT_SECONDS = 2;

  private static final Set<PanelEvent> POSITIONS =
      Set.of(PanelEvent.MODE_OFF, PanelEvent.MODE_AUTO, PanelEvent.MODE_ON);

  private final Sitting sitting;
  private final Notes notes;
  private final Dialogue dialogue;

  PanelStep(Sitting sitting, Dialogue dialogue) {
    this.sitting = sitting;
    this.dialogue = dialogue;
    notes = sitting.notes();
  }

  void test() {
    if (!hasPanel()) {
      dialogue.say(
          "No panel is configured. For one on GPIO pins, stop now, set panel.gpio.pins in %s, and run this again."
              .formatted(sitting.brief().file()));
      String port = dialogue.ask("The port of a serial panel, such as /dev/ttyACM0?", "none");
      if (!port.equalsIgnoreCase("none")) {
        notes.chosen.put("panel.serial.port", ConfigSource.quoted(port));
      }
    }
    if (!hasPanel()) {
      notes.note(new Finding(PANEL, "none: no switch, no lamps and no fire-alarm input", false));
      return;
    }
    Configuration config = sitting.config();
    try (FireAlarm panel = FireAlarm.watch(config)) {
      if (record(() -> connection(panel)).fault()) {
        if (notes.chosen.remove("panel.serial.port") != null) {
          test();
        }
        return;
      }
      testIf(
          has(config, Pin.SWITCH_OFF, Pin.SWITCH_ON, Pin.MODE_BUTTON),
          "Switch",
          () -> testSwitch(panel));
      testIf(
          has(config, Pin.READY_LAMP, Pin.MASKING_LAMP, Pin.FAULT_LAMP),
          "Lamps",
          () -> testLamps(config, panel));
      testIf(has(config, Pin.ALARM), "Fire alarm", () -> testAlarm(panel));
    }
  }

  private void testIf(boolean fitted, String subject, Supplier<Finding> test) {
    if (fitted && dialogue.confirm("Test the " + subject.toLowerCase(Locale.ROOT) + "?", true)) {
      record(test);
    } else {
      notes.note(new Finding(subject, fitted ? "not tested" : "not fitted", false));
    }
  }

  private Finding record(Supplier<Finding> test) {
    Finding finding;
    do {
      finding = test.get();
      dialogue.say(finding.subject() + ": " + finding.result() + ".");
    } while (finding.fault() && dialogue.confirm("Try again?", true));
    notes.note(finding);
    return finding;
  }

  private static Finding connection(FireAlarm panel) {
    return Polling.until(REPORT_SECONDS, () -> panel.problems().isEmpty())
        ? new Finding(PANEL, "connected", false)
        : new Finding(PANEL, String.join("; ", panel.problems()), true);
  }

  private Finding testSwitch(FireAlarm panel) {
    // What the panel reported on connecting is no movement.
    panel.events();
    dialogue.awaitEnter(
        "Turn the switch to off, to on, and back to auto, or press the mode button.");
    Set<PanelEvent> seen = EnumSet.noneOf(PanelEvent.class);
    boolean works =
        Polling.until(
            REPORT_SECONDS,
            () -> {
              seen.addAll(panel.events());
              return seen.containsAll(POSITIONS) || seen.contains(PanelEvent.MODE_NEXT);
            });
    List<String> missing =
        POSITIONS.stream()
            .sorted()
            .filter(position -> !seen.contains(position))
            .map(position -> position.name().replace("MODE_", "").toLowerCase(Locale.ROOT))
            .toList();
    String result = works ? "works" : "never seen to move to " + String.join(" or ", missing);
    return new Finding("Switch", result, !works);
  }

  private Finding testLamps(Configuration config, FireAlarm panel) {
    try {
      for (Pin lamp : List.of(Pin.READY_LAMP, Pin.MASKING_LAMP, Pin.FAULT_LAMP)) {
        String name = lamp.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        panel.show(
            new PanelState(
                "auto",
                lamp == Pin.MASKING_LAMP,
                lamp == Pin.FAULT_LAMP,
                lamp == Pin.READY_LAMP,
                false,
                0));
        if (has(config, lamp)
            && !dialogue.confirm("Is the " + name + " lit, and no other?", false)) {
          return new Finding(
              "Lamps", "the " + name + " does not light alone; check the wiring", true);
        }
      }
      return new Finding("Lamps", "each lights alone", false);
    } finally {
      panel.show(PanelState.DARK);
    }
  }

  private Finding testAlarm(FireAlarm panel) {
    String subject = "Fire alarm";
    if (panel.sounding()) {
      return new Finding(subject, "on already; clear it, or see panel.gpio.alarm-active", true);
    }
    dialogue.awaitEnter("Work the fire alarm's contact, and hold it so.");
    if (!Polling.until(REPORT_SECONDS, panel::sounding)) {
      return new Finding(subject, "not seen, so it would not silence the masker", true);
    }
    dialogue.awaitEnter("The alarm is seen. Release the contact.");
    return Polling.until(REPORT_SECONDS, () -> !panel.sounding())
        ? new Finding(subject, "seen to come on and to clear", false)
        : new Finding(subject, "does not clear, so the masker would stay silent", true);
  }

  private boolean hasPanel() {
    Configuration.Panels panels = sitting.config().panels();
    return panels.serial().isPresent() || panels.gpio().isPresent();
  }

  /** A serial panel does not say what it has, so it is taken to have everything. */
  private static boolean has(Configuration config, Pin... anyOf) {
    return config.panels().serial().isPresent()
        || config.panels().gpio().stream()
            .anyMatch(gpio -> List.of(anyOf).stream().anyMatch(gpio.pins()::containsKey));
  }
}
