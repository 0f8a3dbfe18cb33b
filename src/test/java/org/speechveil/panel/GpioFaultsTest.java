package org.speechveil.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.speechveil.panel.PanelEvent.ALARM_OFF;
import static org.speechveil.panel.PanelEvent.ALARM_ON;
import static org.speechveil.panel.PanelEvent.MODE_AUTO;
import static org.speechveil.panel.PanelEvent.MODE_OFF;
import static org.speechveil.panel.PanelEvent.MODE_ON;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.speechveil.gpio.FakeChips;
import org.speechveil.gpio.FakeChips.Wire;
import org.speechveil.gpio.LineAddress;
import org.speechveil.panel.GpioSettings.Level;
import org.speechveil.panel.GpioSettings.Pin;
import org.speechveil.panel.GpioSettings.Pull;

/** Every pin is fitted, on our own provider. Contacts close to ground, and start open. */
class GpioFaultsTest {
  private static final PanelState MASKING = new PanelState("on", true, false, true, false, -26);

  @TempDir Path devices;
  private final List<PanelEvent> events = new ArrayList<>();
  private FakeChips chips;
  private List<Wire> wires;
  private long nowMillis;

  @BeforeEach
  void makeAPi() {
    chips = new FakeChips(devices);
    wires = chips.add("pinctrl-bcm2711");
  }

  @ParameterizedTest
  @EnumSource(names = "ALARM", mode = EnumSource.Mode.EXCLUDE)
  void aBusyPinIsNamedAndRetriedWhileTheAlarmWorks(Pin busy) {
    wire(busy).holder = "spi0 CS0";
    try (GpioPanel panel = panel(Runnable::run)) {
      run(panel, 5);
      assertThat(events).startsWith(ALARM_OFF);
      wire(Pin.ALARM).high = false;
      run(panel, 25);
      assertThat(events).endsWith(ALARM_ON);
      assertThat(panel.complaint().orElseThrow())
          .contains("gpiochip0:" + busy.ordinal() + " is held by \"spi0 CS0\"")
          .doesNotContain("unwatched");

      wire(busy).holder = null;
      run(panel, 600);
      assertThat(panel.complaint()).isEmpty();
      assertThat(wire(Pin.MASKING_LAMP).high).isTrue();
    }
    assertThat(wire(Pin.MASKING_LAMP).high).isFalse();
    assertThat(chips.openFiles()).isZero();
  }

  @Test
  void theAlarmWorksWhileEveryOtherPinIsBrokenAndTheirRetryHangs() {
    List<Runnable> retries = new ArrayList<>();
    try (GpioPanel panel = panel(retries::add)) {
      wires.forEach(wire -> wire.broken = wire != wire(Pin.ALARM));
      run(panel, 2000);
      wire(Pin.ALARM).high = false;
      run(panel, 25);
      assertThat(events).containsExactly(ALARM_OFF, ALARM_ON);
      assertThat(retries).hasSize(1);
    }
    retries.get(0).run();
    assertThat(chips.openFiles()).isZero();
  }

  @Test
  void aBusyAlarmPinIsCalledUnwatchedAndNeverReportedOff() {
    wire(Pin.ALARM).holder = "gpioset";
    wire(Pin.ALARM).high = false;
    try (GpioPanel panel = panel(Runnable::run)) {
      run(panel, 1000);
      assertThat(events).containsExactly(MODE_AUTO);
      assertThat(panel.complaint().orElseThrow())
          .startsWith("the fire alarm is unwatched; alarm: gpiochip0:5 is held by \"gpioset\"");
      wire(Pin.ALARM).holder = null;
      run(panel, 600);
      assertThat(events).containsExactly(MODE_AUTO, ALARM_ON);
    }
  }

  @Test
  void aChipThatIsLostDuringAnAlarmLeavesItOnAndComesBack() {
    wire(Pin.ALARM).high = false;
    try (GpioPanel panel = panel(Runnable::run)) {
      run(panel, 5);
      wires.forEach(wire -> wire.broken = true);
      run(panel, 2000);
      assertThat(events).containsExactly(ALARM_ON, MODE_AUTO);
      assertThat(panel.complaint().orElseThrow()).startsWith("the fire alarm is unwatched");
      wires.forEach(wire -> wire.broken = false);
      wire(Pin.ALARM).high = true;
      run(panel, 600);
      assertThat(events).endsWith(ALARM_OFF);
      assertThat(panel.complaint()).isEmpty();
      assertThat(wire(Pin.READY_LAMP).high).isTrue();
    }
  }

  @Test
  void aLostContactMayEndModeOffButNotModeOn() {
    wire(Pin.SWITCH_OFF).high = false;
    try (GpioPanel panel = panel(Runnable::run)) {
      run(panel, 50);
      wire(Pin.SWITCH_OFF).broken = true;
      run(panel, 50);
      wire(Pin.SWITCH_ON).high = false;
      run(panel, 50);
      wire(Pin.SWITCH_ON).broken = true;
      run(panel, 2000);
      assertThat(events).containsExactly(ALARM_OFF, MODE_OFF, MODE_AUTO, MODE_ON);
    }
  }

  @Test
  void aLampLeavesANoteForAKillUntilItIsPutOut() {
    Path note = devices.resolve("lamp.gpiochip0:" + Pin.MASKING_LAMP.ordinal());
    try (GpioPanel panel = panel(Runnable::run)) {
      run(panel, 5);
      assertThat(note).hasContent("0");
    }
    assertThat(note).doesNotExist();
  }

  private GpioPanel panel(Executor retrier) {
    Map<Pin, Integer> pins = new EnumMap<>(Pin.class);
    List.of(Pin.values()).forEach(pin -> pins.put(pin, pin.ordinal()));
    return new GpioPanel(
        new GpioSettings(pins, Pull.UP, Level.LOW, Level.LOW, Level.HIGH, 15),
        chips.context(LineAddress.Broadcom::new),
        retrier);
  }

  private Wire wire(Pin pin) {
    return wires.get(pin.ordinal());
  }

  private void run(GpioPanel panel, int millis) {
    for (long end = nowMillis + millis; nowMillis < end; nowMillis += 5) {
      panel.poll(nowMillis, MASKING, events::add);
    }
  }
}
