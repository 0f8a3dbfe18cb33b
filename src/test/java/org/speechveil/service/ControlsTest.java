package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.gate.Mode;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.panel.PanelEvent;
import org.speechveil.pipeline.Engine;
import org.speechveil.service.Controls.Source;

class ControlsTest {
  private static final SavedState SAVED = new SavedState(Mode.OFF, -20, Mode.AUTO, -26);

  private final StringWriter journal = new StringWriter();
  private final Engine engine =
      new Engine(
          config().engine(), new SpeechMasker(config().masker(), 1, CryptoRandom.fromSystem()));

  @Test
  void savedChoicesWinOverTheConfigurationUntilItIsEdited() {
    Controls controls = controls(config(), Optional.empty());
    assertThat(engine.status().mode()).isEqualTo(Mode.OFF);
    assertThat(engine.status().levelDbfs()).isEqualTo(-20);

    controls.reconfigure(config("masker.level-dbfs=-30"));
    assertThat(engine.status().mode()).isEqualTo(Mode.OFF);
    assertThat(engine.status().levelDbfs()).isEqualTo(-30);

    controls(config("mode=on"), Optional.empty());
    assertThat(engine.status().mode()).isEqualTo(Mode.ON);
    assertThat(engine.status().levelDbfs()).isEqualTo(-20);
  }

  @Test
  void aModeAskedForAtStartIsNotSaved() {
    Controls controls = controls(config(), Optional.of(Mode.ON));
    controls.reconfigure(config());
    assertThat(engine.status().mode()).isEqualTo(Mode.ON);
    assertThat(controls.state()).isEqualTo(SAVED);
  }

  @Test
  void theAlarmHoldsWhileEitherPanelReportsIt() {
    Controls controls = controls(config(), Optional.empty());
    PanelInbox inbox = new PanelInbox(new AlarmLine(engine::setAlarm));
    inbox.post(PanelEvent.ALARM_ON, Source.GPIO_PANEL);
    inbox.post(PanelEvent.ALARM_ON, Source.GPIO_PANEL);
    inbox.post(PanelEvent.ALARM_ON, Source.SERIAL_PANEL);
    inbox.post(PanelEvent.ALARM_OFF, Source.SERIAL_PANEL);
    assertThat(engine.status().alarm()).isTrue();
    inbox.post(PanelEvent.ALARM_OFF, Source.GPIO_PANEL);
    assertThat(engine.status().alarm()).isFalse();
    inbox.deliver(controls::handle);
    assertThat(journal.toString()).containsOnlyOnce("fire alarm at the GPIO panel");
  }

  @Test
  void theAlarmPassesEventsThatNobodyCollects() {
    PanelInbox inbox = new PanelInbox(new AlarmLine(engine::setAlarm));
    for (int press = 0; press < 5000; press++) {
      inbox.post(PanelEvent.LEVEL_UP, Source.SERIAL_PANEL);
    }
    inbox.post(PanelEvent.ALARM_ON, Source.SERIAL_PANEL);
    assertThat(engine.status().alarm()).isTrue();
  }

  @Test
  void theLevelButtonsStopAtTheirRangeAndNeverMoveTheWrongWay() {
    Controls controls = controls(config(), Optional.empty());
    for (int press = 0; press < 30; press++) {
      controls.handle(PanelEvent.LEVEL_DOWN, Source.SERIAL_PANEL);
    }
    assertThat(engine.status().levelDbfs()).isEqualTo(-36);
    controls.setLevel(-50, Source.COMMAND_LINE);
    controls.handle(PanelEvent.LEVEL_DOWN, Source.SERIAL_PANEL);
    assertThat(engine.status().levelDbfs()).isEqualTo(-50);
    controls.handle(PanelEvent.LEVEL_UP, Source.SERIAL_PANEL);
    assertThat(engine.status().levelDbfs()).isEqualTo(-48);
  }

  @Test
  void theModeButtonStepsThroughAutoOnAndOff() {
    Controls controls = controls(config(), Optional.empty());
    for (Mode expected : List.of(Mode.AUTO, Mode.ON, Mode.OFF)) {
      controls.handle(PanelEvent.MODE_NEXT, Source.GPIO_PANEL);
      assertThat(engine.status().mode()).isEqualTo(expected);
    }
  }

  private Controls controls(Configuration config, Optional<Mode> asked) {
    Journal log = new Journal(new PrintWriter(journal), false);
    return new Controls(engine, log, config, Optional.of(SAVED), asked);
  }

  private static Configuration config(String... overrides) {
    Stream<String> plain = Stream.of("masker.voices=0", "masker.level-dbfs=-26");
    return new ConfigSource(Optional.empty(), Stream.concat(plain, Stream.of(overrides)).toList())
        .load();
  }
}
