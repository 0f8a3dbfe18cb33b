package org.speechveil.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.speechveil.echo.DeviceTrouble.AUTOMATIC_GAIN;
import static org.speechveil.echo.DeviceTrouble.CLOCK_MISMATCH;
import static org.speechveil.echo.DeviceTrouble.JUMPING_DELAY;
import static org.speechveil.echo.DeviceTrouble.LATE_OUTPUT;
import static org.speechveil.echo.DeviceTrouble.STATIC;
import static org.speechveil.pipeline.Meeting.path;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.echo.DeviceTrouble;

class DeviceTroubleTest {
  private static final EngineSettings DEFAULT = EngineSettings.DEFAULT;

  @ParameterizedTest
  @ValueSource(doubles = {515, 900, 2000})
  void aLateOutputIsNamedWithItsDelay(double millis) {
    Meeting meeting = new Meeting(9, DEFAULT, millis, path(1, 0)).runUntil(9);
    assertThat(figureOf(LATE_OUTPUT, meeting)).isCloseTo(millis, within(5.0));
    assertThat(meeting.masked(0.1, 9)).isOne();
    assertThat(LATE_OUTPUT.message(900)).contains("delay of 900 ms");
  }

  @Test
  void aLateOutputThatIsMendedIsForgotten() {
    Meeting meeting = new Meeting(18, DEFAULT, 900, path(1, 0)).runUntil(6);
    figureOf(LATE_OUTPUT, meeting);
    meeting.room.addDelay(-840);
    assertThat(meeting.runUntil(18).engine.listening.trouble()).isNull();
    assertThat(meeting.masked(17, 18)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-700, 1000})
  void clocksUpToAThousandthApartAreFollowed(double ppm) {
    Meeting meeting = new Meeting(26, DEFAULT, 100, path(1, 0));
    meeting.room.setDriftPpm(ppm);
    assertThat(meeting.runUntil(26).engine.status().echo().driftPpm()).isCloseTo(ppm, within(5.0));
    assertThat(meeting.masked(22, 26)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.3, -8.125})
  void aWrongRateIsNamed(double percent) {
    Meeting meeting = new Meeting(12);
    meeting.room.setDriftPpm(percent * 1e4);
    assertThat(figureOf(CLOCK_MISMATCH, meeting.runUntil(12))).isCloseTo(percent, within(0.06));
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.01, 20", "0.05, 0.002, 20", "0.2, 0.015, 40", "0.5, 0.03, 40"})
  void automaticGainIsNamed(double attack, double release, int seconds) {
    double[] gainDb = {0};
    Consumer<float[]> control =
        frame -> {
          double change = Math.min(30, -26 - Levels.dbfs(frame)) - gainDb[0];
          gainDb[0] += change * (change < 0 ? attack : release);
          Levels.scale(frame, Levels.gain(gainDb[0]));
        };
    Meeting meeting = new Meeting(seconds).add(14, Meeting.speech(0, -5)).spoil(control);
    assertThat(figureOf(AUTOMATIC_GAIN, meeting.runUntil(seconds))).isGreaterThan(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 20})
  void burstsOfStaticAreNamed(int frames) {
    Meeting meeting = new Meeting(10).spoil(staticEachSecond(frames)).runUntil(10);
    assertThat(figureOf(STATIC, meeting)).isCloseTo(60, within(16.0));
  }

  @Test
  void aClickOfStaticIsIgnored() {
    Meeting meeting = new Meeting(30).spoil(staticEachSecond(1)).runUntil(30);
    assertThat(meeting.masked(10, 30)).isLessThan(0.05);
  }

  @Test
  void endlessDropoutsAreNamed() {
    Meeting meeting = new Meeting(40);
    for (int jump = 0; jump < 22; jump++) {
      meeting.runUntil(5 + 1.5 * jump).room.addDelay(jump % 2 == 0 ? 17 : -11);
    }
    assertThat(figureOf(JUMPING_DELAY, meeting)).isCloseTo(40, within(10.0));
  }

  @Test
  void aHandOnTheAmplifierAndATickingClockAreNoTrouble() {
    Meeting meeting = new Meeting(24).add(0, RoomSounds.knocks(24, 1, -40));
    double[] levelsDb = {5, 12, 4, -5, Conditions.NONE, 5};
    for (int quarter = 1; quarter < 96; quarter++) {
      if (quarter % 16 == 0) {
        meeting.room.setResponse(0, path(1, levelsDb[quarter / 16]));
      }
      assertThat(meeting.runUntil(quarter / 4.0).engine.listening.trouble()).isNull();
    }
  }

  private static Consumer<float[]> staticEachSecond(int frames) {
    SplittableRandom random = new SplittableRandom(1);
    int[] frame = {0};
    return samples -> {
      if (frame[0]++ % Frames.PER_SECOND < frames) {
        for (int i = 0; i < samples.length; i++) {
          samples[i] = random.nextFloat(-0.5f, 0.5f);
        }
      }
    };
  }

  private static double figureOf(DeviceTrouble expected, Meeting meeting) {
    assertThat(meeting.engine.listening.trouble()).isEqualTo(expected);
    return meeting.engine.listening.troubleFigure();
  }
}
