package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.speechveil.dsp.Levels;
import org.speechveil.service.FaultyRoom.Input;

class MicrophoneFaultsTest {
  @TempDir Path folder;

  private final FaultyRoom room = new FaultyRoom(1, 0);

  @ParameterizedTest
  @EnumSource(names = {"ZEROS", "DITHER", "OFFSET", "STUCK"})
  void aDeadSignalIsFoundWithNoBaseline(Input input) {
    SteppedDaemon daemon = new SteppedDaemon(folder, room).run(0.1);
    room.input = input;
    assertThat(daemon.run(4).status.faults()).containsOnlyKeys(Part.MICROPHONE);
    assertThat(daemon.run(6).engine.status().masking()).isTrue();
    assertThat(Diagnosis.of(daemon.status).text()).contains("FAIL  microphone", "not tested");
  }

  @ParameterizedTest
  @CsvSource({
    "HISS, gate.idle-floor-db=off",
    "HISS, gate.idle-floor-db=-20",
    "HISS, mode=on",
    "LOUD_HISS, gate.idle-floor-db=off",
    "STUCK, gate.idle-floor-db=off",
    "DITHER, mode=on"
  })
  void aMicrophoneThatDiesIsBlamedAndTheLoudspeakerIsNot(Input input, String setting) {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, setting).run(12);
    room.input = input;
    assertThat(daemon.run(2.5).engine.status().masking()).isTrue();
    assertThat(daemon.run(10).status.faults()).containsOnlyKeys(Part.MICROPHONE);
    assertThat(daemon.protection()).isEqualTo("degraded");
    room.input = Input.LIVE;
    assertThat(daemon.run(9).status.faults()).isEmpty();
    assertThat(daemon.journal()).doesNotContain("fault: loudspeaker");
  }

  @ParameterizedTest
  @CsvSource({"gate.idle-floor-db=off, true", "mode=auto, false", "mode=on, false"})
  void aDeadAmplifierIsNotBlamedOnTheMicrophone(String setting, boolean talking) {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, setting).run(12);
    room.amplifierDb[0] = Double.NEGATIVE_INFINITY;
    room.talking = talking;
    daemon.run(15);
    room.noiseDbfs -= 12;
    assertThat(daemon.run(4).status.faults()).containsOnlyKeys(Part.LOUDSPEAKER);
    assertThat(daemon.journal()).doesNotContain("fault: microphone");
  }

  @Test
  void theMaskerIsNotTakenForTheRoomsNoiseWhenTheInputOpensLate() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, "mode=on").playBeforeCapture(20).run(9);
    room.amplifierDb[0] = Double.NEGATIVE_INFINITY;
    assertThat(daemon.run(4).status.faults()).containsOnlyKeys(Part.LOUDSPEAKER);
  }

  @Test
  void theRoomsNoiseIsLearnedUnderALoudIdleFloor() {
    FaultyRoom loud = new FaultyRoom(1, 10);
    SteppedDaemon daemon = new SteppedDaemon(folder, loud).playBeforeCapture(20).run(14);
    loud.input = Input.HISS;
    assertThat(daemon.run(4).status.faults()).containsOnlyKeys(Part.MICROPHONE);
  }

  @Test
  void aGainThatIsTurnedDownIsTheMicrophonesFault() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room).run(12);
    room.microphoneDb = -12;
    assertThat(daemon.run(10).status.faults()).containsOnlyKeys(Part.MICROPHONE);
  }

  @Test
  void withNoIdleFloorItProbesSoftlyAndBriefly() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, "gate.idle-floor-db=off").run(10);
    List<Double> levels = new ArrayList<>();
    daemon.run(
        70,
        () -> {
          levels.add(Levels.db(room.sentPower));
          assertThat(daemon.protection()).isEqualTo("listening");
        });
    assertThat(levels).allMatch(db -> db < FaultyRoom.LEVEL_DBFS - 12);
    assertThat(levels.stream().filter(db -> db > -60).count() * 0.05).isBetween(0.5, 4.0);
  }

  @Test
  void probesDoNotSwingTheDrift() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, "gate.idle-floor-db=off").run(70);
    daemon.run(130, () -> assertThat(daemon.status.echo().driftPpm()).isBetween(-1.0, 1.0));
  }

  @Test
  void aSilentDeathIsFoundByTheNextProbe() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, "gate.idle-floor-db=off").run(10);
    room.amplifierDb[0] = Double.NEGATIVE_INFINITY;
    assertThat(daemon.secondsUntil(25, Status::faulty)).isLessThan(25);
  }

  @Test
  void itsLevelIsJudgedWithoutDc() {
    room.input = Input.OFFSET;
    assertThat(new SteppedDaemon(folder, room).run(3).status.microphoneDbfs())
        .isCloseTo(-92, within(1.0));
  }
}
