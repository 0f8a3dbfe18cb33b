package org.speechveil.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.speechveil.pipeline.Meeting.speech;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.testing.Signals;

class TalkersAndNoisesTest {
  @Test
  void betweenTurnsTheMaskerIdlesTwentyDecibelsDown() {
    Meeting meeting = new Meeting(12).runUntil(12);
    assertThat(meeting.playedDbfs(1, 4)).isCloseTo(Meeting.LEVEL_DBFS, within(1.0));
    assertThat(meeting.playedDbfs(8, 12)).isCloseTo(Meeting.LEVEL_DBFS - 20, within(1.0));
  }

  @Test
  void softOverlappingTalkersKeepTheGateOpen() {
    Meeting meeting = new Meeting(30);
    for (int turn = 0; turn < 6; turn++) {
      meeting.add(10 + 2.5 * turn, speech(10 + turn, -15));
    }
    assertThat(meeting.runUntil(30).masked(10.1, 27)).isOne();
    assertThat(meeting.masked(29.5, 30)).isZero();
  }

  @Test
  void aWhisperKeepsTheGateOpen() {
    Meeting meeting = new Meeting(18).add(10, RoomSounds.whispered(speech(6, -6)));
    assertThat(meeting.add(14, RoomSounds.whispered(speech(7, -6))).runUntil(18).masked(10.1, 18))
        .isGreaterThan(0.95);
  }

  @Test
  void aDoorSlamOpensTheGateOnlyBriefly() {
    Meeting meeting = new Meeting(13).add(10, RoomSounds.knocks(1, 1, -20)).runUntil(13);
    assertThat(meeting.masked(10.02, 10.1)).isOne();
    assertThat(meeting.masked(11.2, 13)).isZero();
  }

  @Test
  void typingSoonStopsOpeningTheGateAndATalkerStillOpensIt() {
    Meeting meeting = new Meeting(34).add(10, RoomSounds.knocks(24, 6, -46)).add(30, speech(8, 0));
    assertThat(meeting.runUntil(34).masked(13, 30)).isLessThan(0.15);
    assertThat(meeting.masked(30.15, 34)).isOne();
  }

  @Test
  void aFanThatStartsBecomesPartOfTheFloor() {
    Meeting meeting = new Meeting(20).add(10, Signals.noise(2, 10, -45));
    for (int harmonic = 1; harmonic <= 8; harmonic++) {
      meeting.add(10, Signals.tone(117 * harmonic, 10, -52));
    }
    assertThat(meeting.runUntil(20).masked(15, 20)).isZero();
  }

  @Test
  void humAndAnOffsetChangeNothing() {
    Meeting meeting = new Meeting(18).add(10, speech(9, 0));
    meeting.add(0, Signals.tone(50, 18, -30)).add(0, Signals.tone(150, 18, -45));
    meeting.spoil(frame -> Signals.add(frame, 0, constant(0.3f))).runUntil(18);
    assertThat(meeting.masked(8, 10)).isZero();
    assertThat(meeting.masked(10.05, 15.5)).isOne();
    assertThat(meeting.masked(17, 18)).isZero();
  }

  @Test
  void aClippingMicrophoneStillOpensAndCloses() {
    Meeting meeting = new Meeting(20).add(10, speech(9, 6));
    meeting.spoil(frame -> Levels.scale(frame, Levels.gain(18))).runUntil(20);
    assertThat(meeting.masked(10.05, 15.5)).isOne();
    assertThat(meeting.masked(18, 20)).isZero();
  }

  @Test
  void samplesThatAreNoNumbersDoNotStick() {
    Meeting meeting = new Meeting(22).runUntil(10);
    meeting.spoil(frame -> Arrays.fill(frame, 0, 9, Float.NaN)).runUntil(10.2);
    meeting.spoil(frame -> Arrays.fill(frame, 0, 9, Float.POSITIVE_INFINITY)).runUntil(10.4);
    meeting.spoil(frame -> {}).add(18, speech(9, 0)).runUntil(22);
    assertThat(meeting.playedDbfs(10, 22)).isLessThan(Meeting.LEVEL_DBFS + 1);
    assertThat(meeting.masked(16, 18)).isZero();
    assertThat(meeting.masked(18.05, 22)).isOne();
    assertThat(meeting.engine.status().failures()).isZero();
  }

  @Test
  void digitalSilenceOpensTheMaskerUntilTheMicrophoneIsBack() {
    Meeting meeting = new Meeting(30).runUntil(10).spoil(frame -> Arrays.fill(frame, 0));
    assertThat(meeting.runUntil(20).masked(12.02, 20)).isOne();
    assertThat(meeting.engine.status().faults()).containsExactly(EngineFault.MICROPHONE_SILENT);
    assertThat(meeting.spoil(frame -> {}).runUntil(23).engine.status().faults()).isEmpty();
    assertThat(meeting.runUntil(30).masked(27, 30)).isZero();
  }

  private static float[] constant(float value) {
    float[] frame = new float[Frames.SIZE];
    Arrays.fill(frame, value);
    return frame;
  }
}
