package org.speechveil.panel;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.speechveil.panel.GpioSettings.Level;
import org.speechveil.panel.GpioSettings.Pin;
import org.speechveil.panel.GpioSettings.Pull;

/** Everything is active low here, and the mock's inputs start low: closed. */
class GpioPanelTest {
  private static final PanelState MASKING = new PanelState("on", true, false, true, false, -26);

  private final Context pi4j =
      Pi4J.newContextBuilder()
          .add(MockDigitalInputProvider.newInstance(), MockDigitalOutputProvider.newInstance())
          .build();
  private final List<PanelEvent> events = new ArrayList<>();
  private long nowMillis;

  @Test
  void positionsAreReadAtStartButAButtonThatIsHeldIsNoPress() {
    try (GpioPanel panel = panel(Pin.SWITCH_ON, Pin.ALARM, Pin.LEVEL_UP)) {
      run(panel, 5);
      assertThat(events).containsExactly(PanelEvent.ALARM_ON, PanelEvent.MODE_ON);
      assertThat(input(Pin.ALARM).pull()).isEqualTo(PullResistance.PULL_UP);
    }
  }

  @Test
  void aBouncingButtonIsOnePress() {
    try (GpioPanel panel = panel(Pin.MODE_BUTTON)) {
      for (int millis : new int[] {100, 5, 5, 10, 5, 200, 5, 5, 100}) {
        MockDigitalInput button = input(Pin.MODE_BUTTON);
        button.mockState(DigitalState.getInverseState(button.state()));
        run(panel, millis);
      }
      assertThat(events).containsExactly(PanelEvent.MODE_NEXT);
    }
  }

  @Test
  void aSwitchAtBothEndsIsAFaultAndNoMode() {
    try (GpioPanel panel = panel(Pin.SWITCH_OFF, Pin.SWITCH_ON)) {
      run(panel, 50);
      assertThat(panel.complaint()).isPresent();
      input(Pin.SWITCH_ON).mockState(DigitalState.HIGH);
      run(panel, 50);
      input(Pin.SWITCH_OFF).mockState(DigitalState.HIGH);
      run(panel, 50);
      assertThat(events).containsExactly(PanelEvent.MODE_OFF, PanelEvent.MODE_AUTO);
      assertThat(panel.complaint()).isEmpty();
    }
  }

  @Test
  void aLampFollowsItsPolarityAndIsDarkBeforeAndAfter() {
    DigitalOutput lamp;
    try (GpioPanel panel = panel(Pin.MASKING_LAMP)) {
      lamp = pi4j.io(Pin.MASKING_LAMP.name());
      assertThat(lamp.isHigh()).isTrue();
      run(panel, 5);
      assertThat(lamp.isLow()).isTrue();
    }
    assertThat(lamp.isHigh()).isTrue();
  }

  @Test
  void theAlarmIsReportedBeforeAnyButtonOrLamp() {
    try (GpioPanel panel = panel(Pin.MODE_BUTTON, Pin.ALARM, Pin.MASKING_LAMP)) {
      DigitalOutput lamp = pi4j.io(Pin.MASKING_LAMP.name());
      panel.poll(0, MASKING, event -> assertThat(lamp.isHigh()).as("still dark").isTrue());
      assertThat(lamp.isLow()).isTrue();
      for (DigitalState level : List.of(DigitalState.HIGH, DigitalState.LOW)) {
        input(Pin.MODE_BUTTON).mockState(level);
        input(Pin.ALARM).mockState(level);
        run(panel, 50);
      }
      assertThat(events)
          .containsExactly(PanelEvent.ALARM_OFF, PanelEvent.ALARM_ON, PanelEvent.MODE_NEXT);
    }
  }

  private GpioPanel panel(Pin... fitted) {
    Map<Pin, Integer> pins = new EnumMap<>(Pin.class);
    List.of(fitted).forEach(pin -> pins.put(pin, pins.size() + 2));
    return new GpioPanel(
        new GpioSettings(pins, Pull.UP, Level.LOW, Level.LOW, Level.LOW, 15), pi4j);
  }

  private MockDigitalInput input(Pin pin) {
    return pi4j.io(pin.name());
  }

  private void run(GpioPanel panel, int millis) {
    for (long end = nowMillis + millis; nowMillis < end; nowMillis += 5) {
      panel.poll(nowMillis, MASKING, events::add);
    }
  }
}
