package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.speechveil.dsp.Levels;
import org.speechveil.gate.Mode;
import org.speechveil.panel.PanelEvent;
import org.speechveil.service.Controls.Source;
import org.speechveil.service.FaultyRoom.Input;

/**
 * Throws seeded random faults, restarts, levels and alarms at the daemon. {@code -Dseeds=N} tries
 * more rooms.
 */
class TruthfulLampTest {
  /** The longest that the verdict may claim a protection which a talker is not getting. */
  private static final int LONGEST_CLAIM_MILLIS = 4000;

  /** The allowances for the level and for the path, together, and a decibel for the measurement. */
  private static final double TOO_LOW_DBFS = FaultyRoom.LEVEL_DBFS - 3 - 6 - 1;

  private static final int MISHAPS = 24;

  @TempDir Path folder;

  private final List<String> story = new ArrayList<>();
  private SplittableRandom random;
  private FaultyRoom room;
  private SteppedDaemon daemon;
  private boolean alarm;
  private double airedPower;
  private int claimMillis;
  private int exposedTicks;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("seeds", 10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theVerdictNeverClaimsTooLongAndTheAlarmIsSilent(long seed) {
    random = new SplittableRandom(seed);
    room = new FaultyRoom(seed, random.nextInt(-10, 11));
    daemon =
        new SteppedDaemon(folder, room, "gate.idle-floor-db=" + (seed % 2 == 0 ? "off" : "-20"));
    assertThat(daemon.run(10).baselineIsComplete()).isTrue();
    room.talking = true;
    for (int mishap = 0; mishap < MISHAPS; mishap++) {
      story.add(daemon.nowMillis + " ms: " + mishap());
      daemon.run(random.nextDouble(0.2, 6), this::check);
    }
    assertThat(exposedTicks).as("talk was exposed at some time").isPositive();

    mend();
    assertThat(daemon.run(14, this::check).protection())
        .as("once all is mended, after %s%n%s", story, daemon.journal())
        .isEqualTo("protected");
  }

  private String mishap() {
    switch (random.nextInt(10)) {
      case 0, 1 -> {
        room.amplifierDb[0] = pick(-3.0, -8.0, -12.0, -25.0, Double.NEGATIVE_INFINITY);
        return "amplifier " + room.amplifierDb[0];
      }
      case 2 -> {
        room.input = pick(Input.values());
        return "microphone " + room.input;
      }
      case 3 -> {
        daemon.controls.setLevel(pick(-20.0, -29.0, -38.0, -70.0), Source.COMMAND_LINE);
        return "level " + daemon.controls.state().levelDbfs();
      }
      case 4 -> {
        daemon.controls.setMode(pick(Mode.values()), Source.COMMAND_LINE);
        return "mode " + daemon.controls.mode();
      }
      case 5 -> {
        alarm = !alarm;
        reportAlarm();
        return "alarm " + alarm;
      }
      case 6 -> {
        daemon.restart();
        daemon.panelsHeardFrom = false;
        daemon.run(2, this::check);
        reportAlarm();
        daemon.panelsHeardFrom = true;
        return "restart";
      }
      case 7 -> {
        room.talking = !room.talking;
        return "talk " + room.talking;
      }
      default -> {
        mend();
        daemon.controls.setMode(Mode.AUTO, Source.COMMAND_LINE);
        return "all mended";
      }
    }
  }

  private void mend() {
    room.amplifierDb[0] = 0;
    room.input = Input.LIVE;
    room.talking = true;
    alarm = false;
    reportAlarm();
    daemon.controls.setLevel(FaultyRoom.LEVEL_DBFS, Source.COMMAND_LINE);
    daemon.controls.setMode(Mode.ON, Source.COMMAND_LINE);
  }

  private void reportAlarm() {
    daemon.press(alarm ? PanelEvent.ALARM_ON : PanelEvent.ALARM_OFF);
    daemon.run(0.02);
  }

  private void check() {
    if (alarm) {
      assertThat(room.sentPower).as("sound under an alarm, after %s", story).isZero();
    }
    airedPower += 0.15 * (room.airedPower - airedPower);
    boolean exposed = room.talking && Levels.db(airedPower) < TOO_LOW_DBFS;
    boolean claimed = List.of("protected", "listening").contains(daemon.protection());
    exposedTicks += exposed ? 1 : 0;
    claimMillis = exposed && claimed ? claimMillis + Supervisor.TICK_MILLIS : 0;
    assertThat(claimMillis).as("a false claim, after %s", story).isLessThan(LONGEST_CLAIM_MILLIS);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
