package org.speechveil.commission;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.speechveil.audio.CardSettings;
import org.speechveil.audit.CardLoop;
import org.speechveil.audit.Take;
import org.speechveil.dsp.Frames;
import org.speechveil.service.Configuration;
import org.speechveil.service.FireAlarm;

/** Plays and records through the sound cards. The fire alarm ends any sound with a failure. */
final class LiveRoom {
  /** For a steady sound. Its band levels then repeat to about half a decibel. */
  private static final int STEADY_SECONDS = 6;

  /** Long enough for the cards and the reverberation, and left out of each recording. */
  private static final int SETTLE_SECONDS = 1;

  private final CardSettings cards;
  private final TestSound testSound;
  private final FireAlarm alarm;
  private final Dialogue dialogue;

  LiveRoom(CardSettings cards, TestSound testSound, FireAlarm alarm, Dialogue dialogue) {
    this.cards = cards;
    this.testSound = testSound;
    this.alarm = alarm;
    this.dialogue = dialogue;
  }

  /** Opens the panels. If one of them fails, nothing plays without the installer's word. */
  static FireAlarm watchAlarm(Configuration config, Dialogue dialogue) {
    FireAlarm alarm = FireAlarm.watch(config);
    List<String> problems = alarm.problems();
    problems.forEach(dialogue::say);
    if (!problems.isEmpty()
        && !dialogue.agrees("The fire alarm may not silence the test sounds. Go on?")) {
      alarm.close();
      throw new Dialogue.Stopped();
    }
    return alarm;
  }

  Take background() {
    dialogue.say("Keep quiet: measuring the background.");
    return Take.of("the background", record(silence(SETTLE_SECONDS + STEADY_SECONDS)));
  }

  /** The test sound of one channel, counted from 0. */
  Take loudspeaker(int channel, String name) {
    dialogue.say("Keep quiet: playing on " + name + ".");
    return Take.of(
        name, record(testSound.on(channel, cards.loudspeakers(), SETTLE_SECONDS + STEADY_SECONDS)));
  }

  /** The background, and then each loudspeaker. */
  SpotMeter survey(List<String> names) {
    SpotMeter meter = SpotMeter.overBackground(background());
    for (int channel = 0; channel < names.size(); channel++) {
      meter.addLoudspeaker(Optional.of(loudspeaker(channel, '"' + names.get(channel) + '"')));
    }
    return meter;
  }

  float[] talk(int seconds) {
    dialogue.say("Talk now, for " + seconds + " s.");
    float[] talk = record(silence(SETTLE_SECONDS + seconds));
    dialogue.say("Thank you.");
    return talk;
  }

  /** All the loudspeakers, as the daemon would play them. */
  Take masker(RoomTuning tuning) {
    dialogue.say("Keep quiet: playing the masker with the new settings.");
    return Take.of("the masker", record(testSound.tuned(tuning, SETTLE_SECONDS + STEADY_SECONDS)));
  }

  /** For a recorder that the installer holds. */
  void playLoudspeaker(int channel) {
    record(testSound.on(channel, cards.loudspeakers(), TestSound.SECONDS));
  }

  void playMasker(RoomTuning tuning) {
    record(testSound.tuned(tuning, TestSound.SECONDS));
  }

  private float[][] silence(int seconds) {
    return new float[cards.loudspeakers()][seconds * Frames.RATE];
  }

  private float[] record(float[][] sounds) {
    float[] heard = new CardLoop(cards, alarm::sounding).playAndRecord(sounds);
    return Arrays.copyOfRange(heard, SETTLE_SECONDS * Frames.RATE, heard.length);
  }
}
