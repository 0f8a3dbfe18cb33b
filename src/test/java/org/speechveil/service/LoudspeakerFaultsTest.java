package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.gate.Mode;
import org.speechveil.service.Controls.Source;

class LoudspeakerFaultsTest {
  private static final double DEAD = Double.NEGATIVE_INFINITY;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {0, 10})
  void whatEachStepLeavesUncancelledIsNotTakenForTheRoomsNoise(double echoDb) {
    FaultyRoom quiet = new FaultyRoom(1, echoDb);
    quiet.noiseDbfs = -72;
    SteppedDaemon daemon = new SteppedDaemon(folder, quiet, "mode=on").run(28);
    for (int db = 1; db <= 8; db++) {
      quiet.amplifierDb[0] = -db;
      daemon.run(8);
    }
    assertThat(daemon.journal()).contains("fault: loudspeaker").doesNotContain("fault: microphone");
  }

  @ParameterizedTest
  @CsvSource({"on, 0, false", "auto, 0, false", "auto, 0, true", "on, -30, false"})
  void anAmplifierTurnedDownInStepsIsDegradedFromSixDecibels(
      String mode, double echoDb, boolean talking) {
    SteppedDaemon daemon = learned(new FaultyRoom(1, echoDb), "mode=" + mode);
    daemon.room.talking = talking;
    for (int db = 1; db <= 4; db++) {
      daemon.room.amplifierDb[0] = -db;
      daemon.run(3);
    }
    assertThat(daemon.journal()).doesNotContain("fault", "degraded");
    daemon.room.amplifierDb[0] = -6.5;
    assertThat(daemon.secondsUntil(12, Status::faulty)).isLessThan(12);
    assertThat(daemon.run(3).protection()).isEqualTo("degraded");
    assertThat(daemon.status.masking()).isFalse();
    assertThat(daemon.status.verdict().reasons())
        .singleElement()
        .asString()
        .containsPattern("loudspeaker: channel 1 is [5-7] dB under its baseline");
  }

  @Test
  void theBaselineSurvivesRestartsAndOnlyTheCommandReplacesIt() throws IOException {
    SteppedDaemon daemon = learned(new FaultyRoom(2, 0), "mode=on");
    String first = Files.readString(folder.resolve("baseline"));
    daemon.room.amplifierDb[0] = -12;
    daemon.restart();
    daemon.run(15, () -> assertThat(daemon.status.masking()).isFalse());
    assertThat(daemon.status.faults().get(Part.LOUDSPEAKER)).containsPattern("1[1-3] dB under");
    assertThat(folder.resolve("baseline")).hasContent(first);

    daemon.baseline.replace();
    assertThat(daemon.run(8).protection()).isEqualTo("protected");
    assertThat(folder.resolve("baseline.old")).hasContent(first);
    assertThat(gainDb(Files.readString(folder.resolve("baseline"))))
        .isCloseTo(gainDb(first) - 12, within(1.0));
  }

  @Test
  void anAmplifierThatIsDeadAtARestartNeverLightsTheLamp() {
    SteppedDaemon daemon = learned(new FaultyRoom(3, 0), "mode=on");
    daemon.room.amplifierDb[0] = DEAD;
    daemon.restart();
    daemon.run(5, () -> assertThat(daemon.status.masking()).isFalse());
    assertThat(daemon.status.faults()).containsOnlyKeys(Part.LOUDSPEAKER);
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, -30})
  void aHealthyRoomIsProtectedSoonAfterARestart(double echoDb) {
    SteppedDaemon daemon = learned(new FaultyRoom(4, echoDb), "mode=on");
    daemon.restart();
    assertThat(daemon.secondsUntil(6, Status::masking)).isLessThan(6);
    assertThat(daemon.run(10).journal()).doesNotContain("fault", "lapse");
  }

  @Test
  void aDamagedBaselineIsAFaultAndIsNotLearnedOver() throws IOException {
    Files.writeString(folder.resolve("baseline"), "speechveil-baseline 1\ndelay-millis 6");
    SteppedDaemon daemon = new SteppedDaemon(folder, new FaultyRoom(5, 0), "mode=on").run(8);
    assertThat(daemon.protection()).isEqualTo("degraded");
    assertThat(daemon.journal()).containsPattern("fault: baseline: .*torn.*baseline learn");
    assertThat(folder.resolve("baseline")).content().endsWith(" 6");
    daemon.baseline.replace();
    assertThat(daemon.run(8).protection()).isEqualTo("protected");
  }

  @ParameterizedTest
  @ValueSource(strings = {"off", "-20"})
  void anAmplifierThatSleepsIsFoundOutAndKeptAwake(String floor) {
    SteppedDaemon daemon = learned(new FaultyRoom(6, 0), "gate.idle-floor-db=" + floor);
    daemon.room.wakingSeconds = 2;
    daemon.run(5);
    int[] falseTicks = {0};
    Runnable lampIsTrue =
        () -> {
          boolean lie = daemon.status.masking() && daemon.room.airedPower == 0;
          falseTicks[0] = lie ? falseTicks[0] + 1 : 0;
          assertThat(falseTicks[0] * Supervisor.TICK_MILLIS).as("one reading").isLessThan(500);
        };
    for (int turn = 0; turn < 3; turn++) {
      daemon.room.talking = true;
      daemon.run(5, lampIsTrue);
      daemon.room.talking = false;
      daemon.run(9, lampIsTrue);
    }
    assertThat(daemon.status.faults().get(Part.LOUDSPEAKER)).contains("standby");
    assertThat(daemon.protection()).isEqualTo("protected");
    assertThat(daemon.status.verdict().faultLamp()).isTrue();
  }

  @Test
  void afterModeOffTheLampWaitsUntilTheLoudspeakerIsHeard() {
    SteppedDaemon daemon = learned(new FaultyRoom(7, 0), "mode=on");
    daemon.room.wakingSeconds = 2;
    daemon.controls.setMode(Mode.OFF, Source.COMMAND_LINE);
    daemon.run(4).controls.setMode(Mode.ON, Source.COMMAND_LINE);
    assertThat(daemon.secondsUntil(10, Status::masking)).isBetween(2.0, 7.0);
  }

  @Test
  void aLoudspeakerThatKeepsCuttingOutIsAFault() {
    SteppedDaemon daemon = learned(new FaultyRoom(8, 0), "mode=on");
    for (int round = 0; round < 6; round++) {
      daemon.room.amplifierDb[0] = DEAD;
      daemon.run(0.7).room.amplifierDb[0] = 0;
      daemon.run(2.3);
    }
    assertThat(daemon.journal()).contains("fault: loudspeaker");
  }

  @Test
  void oneOfThreeIsNamedAndItsLapseHasItsTrueLength() {
    SteppedDaemon daemon =
        learned(new FaultyRoom(9, 0, -6, 0), "mode=on", "masker.loudspeakers.2.name=duct");
    daemon.room.amplifierDb[1] = DEAD;
    daemon.run(15).room.amplifierDb[1] = 0;
    assertThat(daemon.status.faults()).containsOnlyKeys(Part.LOUDSPEAKER);
    assertThat(daemon.status.faults().get(Part.LOUDSPEAKER))
        .startsWith("channel 2 (duct)")
        .doesNotContain(" and channel");
    Matcher lapse = Pattern.compile("<4>lapse: (\\S+) s degraded").matcher(daemon.run(8).journal());
    assertThat(lapse.find()).as(daemon.journal()).isTrue();
    assertThat(Double.parseDouble(lapse.group(1))).isBetween(14.5, 18.0);
  }

  @Test
  void doorsPeopleAndVentilationAreNoFault() {
    SteppedDaemon daemon = learned(new FaultyRoom(10, 0));
    daemon.room.rearrange(0.3, 1);
    daemon.run(6).room.talking = true;
    daemon.room.rearrange(0.6, 4);
    daemon.run(10).room.noiseDbfs = -50;
    daemon.run(5).room.talking = false;
    daemon.room.rearrange(0, 0);
    daemon.run(6).room.noiseDbfs = -72;
    assertThat(daemon.run(6).journal()).doesNotContain("fault", "lapse");
    assertThat(daemon.protection()).isEqualTo("listening");
  }

  @Test
  void aLoudspeakerThatWasNeverHeardIsUnverified() {
    SteppedDaemon daemon = new SteppedDaemon(folder, new FaultyRoom(11, DEAD), "mode=on").run(10);
    assertThat(daemon.protection()).isEqualTo("unverified");
    assertThat(daemon.status.masking()).isTrue();
    assertThat(daemon.status.faulty()).isFalse();
    assertThat(folder.resolve("baseline")).doesNotExist();
  }

  private SteppedDaemon learned(FaultyRoom room, String... settings) {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, settings).run(8);
    daemon.secondsUntil(40, unused -> daemon.baselineIsComplete());
    daemon.run(2);
    assertThat(daemon.journal()).contains("baseline stored").doesNotContain("fault");
    assertThat(daemon.protection()).isIn("protected", "listening");
    return daemon;
  }

  private static double gainDb(String baseline) {
    return Double.parseDouble(baseline.replaceAll("(?s).* gain-db (\\S+).*", "$1"));
  }
}
