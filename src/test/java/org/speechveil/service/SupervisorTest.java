package org.speechveil.service;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.speechveil.dsp.Levels;
import org.speechveil.gate.Mode;
import org.speechveil.masker.Masker;
import org.speechveil.panel.PanelEvent;
import org.speechveil.service.Controls.Source;

class SupervisorTest {
  @TempDir Path folder;

  private final FaultyRoom room = new FaultyRoom(1, 0);

  @Test
  void stagesThatFallBehindAreAFaultAndStagesThatHangStarveTheWatchdog() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room).run(2);
    daemon.stagesRun = false;
    daemon.run(1).stagesRun = true;
    assertThat(daemon.run(4).journal()).as("a slow start is no fault").doesNotContain("fault");

    daemon.stagesRun = false;
    assertThat(daemon.run(1).supervisor.shown(daemon.nowMillis).fault()).isTrue();
    assertThat(daemon.journal()).contains("<3>fault: pipeline: it is behind");
    assertThat(daemon.supervisor.progressing()).isTrue();
    assertThat(daemon.run(5).supervisor.progressing()).isFalse();

    daemon.stagesRun = true;
    assertThat(daemon.run(4).supervisor.shown(daemon.nowMillis).fault()).isFalse();
    assertThat(daemon.supervisor.progressing()).isTrue();
    assertThat(daemon.journal()).contains("<5>recovered: pipeline");
  }

  @Test
  void whatIsThrownOnAnAudioThreadReachesTheJournalOnce() {
    SteppedDaemon daemon = masking();
    daemon.engine.setMasker(
        spoiled(
            daemon.masker(),
            frame -> {
              throw new IllegalStateException("a bug");
            }));
    daemon.run(1).engine.setMasker(daemon.masker());
    assertThat(daemon.run(3).journal().lines().filter(line -> line.startsWith("<3>")))
        .singleElement()
        .asString()
        .contains("IllegalStateException: a bug at org.speechveil");
    assertThat(daemon.journal()).contains("<5>recovered: masker");
  }

  static Stream<Consumer<float[]>> wrongSounds() {
    return Stream.of(
        frame -> Arrays.fill(frame, Float.NaN),
        frame -> frame[7] = Float.POSITIVE_INFINITY,
        frame -> Arrays.fill(frame, 0),
        frame -> Levels.scale(frame, 0.1),
        frame -> Levels.scale(frame, 1e9));
  }

  @ParameterizedTest
  @MethodSource("wrongSounds")
  void noiseStandsInForAMaskerThatGivesTheWrongSound(Consumer<float[]> damage) {
    SteppedDaemon daemon = masking();
    daemon.engine.setMasker(spoiled(daemon.masker(), damage));
    daemon.run(4.2);
    daemon.run(1, () -> assertThat(Levels.db(room.sentPower)).isCloseTo(-26, within(2.0)));
    assertThat(daemon.status.faults().get(Part.MASKER)).contains("silence or no numbers");
    assertThat(daemon.status.masking()).isFalse();
  }

  @Test
  void aLevelMoreThanThreeDecibelsUnderTheConfiguredOneIsDegraded() {
    SteppedDaemon daemon = masking();
    daemon.controls.setLevel(-29, Source.COMMAND_LINE);
    assertThat(daemon.run(1).protection()).isEqualTo("protected");
    daemon.press(PanelEvent.LEVEL_DOWN);
    assertThat(daemon.run(0.1).status.verdict().reasons())
        .containsExactly(
            "level: 5 dB under the configured one; raise it, or run `speechveil level -26`");
    assertThat(daemon.status.json())
        .contains("\"protection\":\"degraded\"", "\"masking\":false", "\"fault\":true");
    daemon.controls.setMode(Mode.OFF, Source.COMMAND_LINE);
    assertThat(daemon.run(0.1).status.faulty()).isFalse();
  }

  @Test
  void raisedVoicesAreDegradedUntilTheLevelIsRaisedToo() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, "masker.follow.limit-dbfs=-37").run(8);
    room.talking = true;
    assertThat(daemon.run(8).status.faults().get(Part.TALK)).contains("raised voices");
    assertThat(daemon.protection()).isEqualTo("degraded");
    daemon.controls.setLevel(-14, Source.COMMAND_LINE);
    assertThat(daemon.run(10).protection()).isEqualTo("protected");
  }

  @Test
  void aPauseOfTheWholeProcessIsLoggedWithItsTrueLength() {
    SteppedDaemon daemon = masking();
    daemon.nowMillis += 4500;
    assertThat(daemon.run(3).journal())
        .containsPattern("<4>lapse: 4\\.[56] s degraded: output: the daemon stood still")
        .containsPattern("<5>recovered: output, after 4\\.[56] s");
  }

  @Test
  void lampsThatAreNoLongerSetStopClaiming() {
    SteppedDaemon daemon = masking();
    assertThat(daemon.supervisor.shown(daemon.nowMillis).masking()).isTrue();
    assertThat(daemon.supervisor.shown(daemon.nowMillis + 2100).masking()).isFalse();
    assertThat(daemon.supervisor.shown(daemon.nowMillis + 2100).fault()).isTrue();
  }

  @Test
  void everyDropoutIsCountedInAWarningAndFrequentOnesAreAFault() {
    SteppedDaemon daemon = masking();
    daemon.meters.outputLostMillis.addAndGet(40);
    assertThat(daemon.run(1).journal()).contains("<4>dropout: output: 0.04 s of sound lost");
    assertThat(daemon.protection()).isEqualTo("protected");
    for (int gap = 0; gap < 5; gap++) {
      daemon.meters.outputLostMillis.addAndGet(30);
      daemon.run(1);
    }
    assertThat(daemon.protection()).isEqualTo("degraded");
    assertThat(daemon.run(11).journal()).contains("0.15 s of sound lost in 5 gap(s)");
    assertThat(daemon.protection()).isEqualTo("protected");
  }

  @Test
  void offAndTheAlarmAreLapsesAndTalkLeavesNoLine() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room).run(9);
    String before = daemon.journal();
    room.talking = true;
    assertThat(daemon.run(3).protection()).isEqualTo("protected");
    room.talking = false;
    assertThat(daemon.run(5).protection()).isEqualTo("listening");
    assertThat(daemon.journal()).isEqualTo(before);

    daemon.press(PanelEvent.MODE_OFF);
    daemon.run(3).press(PanelEvent.ALARM_ON);
    daemon.run(2).supervisor.finish(daemon.nowMillis);
    assertThat(daemon.journal())
        .contains("<4>lapse: 3.0 s off")
        .containsPattern("<4>lapse: (1.9|2.0) s alarm");
  }

  @Test
  void itIsSilentUntilThePanelsAreHeardFrom() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, "mode=on");
    daemon.panelsHeardFrom = false;
    daemon.run(3, () -> assertThat(room.sentPower).isZero());
    assertThat(daemon.protection()).isEqualTo("unverified");
    assertThat(daemon.status.masking()).isFalse();
    daemon.panelsHeardFrom = true;
    assertThat(daemon.run(3).protection()).isEqualTo("protected");
  }

  @Test
  void nothingReadsTheWallClockSoItsJumpsDoNoHarm() {
    noClasses()
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.time\\.(Instant|Clock|.*Date.*)|java\\.util\\.(Date|Timer)")
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.speechveil.service", "org.speechveil.panel"));
  }

  private SteppedDaemon masking() {
    SteppedDaemon daemon = new SteppedDaemon(folder, room, "mode=on").run(6);
    assertThat(daemon.protection()).isEqualTo("protected");
    return daemon;
  }

  private static Masker spoiled(Masker masker, Consumer<float[]> damage) {
    return new Masker() {
      @Override
      public int channels() {
        return 1;
      }

      @Override
      public void next(float[][] frames) {
        masker.next(frames);
        damage.accept(frames[0]);
      }
    };
  }
}
