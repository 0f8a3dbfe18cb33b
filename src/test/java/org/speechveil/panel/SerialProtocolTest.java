package org.speechveil.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SerialProtocolTest {
  private final SerialProtocol protocol = new SerialProtocol();
  private final List<PanelEvent> events = new ArrayList<>();

  @Example
  void linesMayBeTypedByHandOnATerminalThatEchoes() {
    assertThat(type("mode on\r\n\n  Level   DOWN \ralarm of\bn\n")).isTrue();
    assertThat(type(SerialProtocol.format(PanelState.DARK))).isTrue();
    assertThat(events)
        .containsExactly(PanelEvent.MODE_ON, PanelEvent.LEVEL_DOWN, PanelEvent.ALARM_ON);
  }

  @Example
  void noPartOfAnOverlongLineIsACommand() {
    assertThat(type("MODE OFF" + " ".repeat(SerialProtocol.MAX_LINE))).isFalse();
    assertThat(type("MODE OFF\n")).isFalse();
    assertThat(type("MODE OFF NOW\n")).isFalse();
    assertThat(events).isEmpty();
  }

  @Example
  void strayBytesDoNotLoseACommandThatProtects() {
    assertThat(type("\0MODE ON\r\n")).as("line noise alone is no fault").isTrue();
    assertThat(type("xMODE AUTO\nLEVEL UPALARM ON\n" + "?".repeat(500) + "MODE ON\n")).isFalse();
    assertThat(events)
        .containsExactly(
            PanelEvent.MODE_ON, PanelEvent.MODE_AUTO, PanelEvent.ALARM_ON, PanelEvent.MODE_ON);
  }

  @Example
  void aDamagedLineNeverSwitchesOffOrClearsTheAlarm() {
    assertThat(type("\0MODE OFF\nxALARM OFF\nxLEVEL DOWN\n")).isFalse();
    assertThat(events).isEmpty();
  }

  @Example
  void aRestatedSwitchCountsOnlyIfItsMoveWasMissed() {
    assertThat(type("SWITCH OFF\nSWITCH OFF\nMODE ON\nSWITCH ON\nswitch auto\nMODE AUTO\n"))
        .isTrue();
    assertThat(events)
        .containsExactly(
            PanelEvent.MODE_OFF, PanelEvent.MODE_ON, PanelEvent.MODE_AUTO, PanelEvent.MODE_AUTO);
  }

  @Example
  void theLongestStateLineFitsTheProtocol() {
    PanelState state = new PanelState("auto", false, false, true, false, -26, "unverified");
    assertThat(SerialProtocol.format(state).strip())
        .endsWith(" verdict=unverified")
        .hasSizeLessThanOrEqualTo(SerialProtocol.MAX_LINE);
  }

  @Property(seed = "4", tries = 200)
  void aCommandAfterAnyGarbageIsReadHoweverItIsSplit(
      @ForAll byte[] garbage, @ForAll @IntRange(max = 10) int split) {
    events.clear();
    protocol.accept(garbage, garbage.length, events::add);
    type("\nALARM ON\n".substring(0, split));
    type("\nALARM ON\n".substring(split));
    assertThat(events).containsExactly(PanelEvent.ALARM_ON);
  }

  private boolean type(String text) {
    return protocol.accept(text.getBytes(StandardCharsets.US_ASCII), text.length(), events::add);
  }
}
