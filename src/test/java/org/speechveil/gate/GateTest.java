package org.speechveil.gate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.speechveil.detect.Cues;

class GateTest {
  private record Heard(
      boolean sound, double power, boolean voiced, boolean nucleus, boolean sustainedNucleus)
      implements Cues {
    @Override
    public boolean faintlyVoiced() {
      return voiced;
    }
  }

  /** A sound of power 1 that the spectrum's own test does not hear. */
  private record Weighed(
      boolean voiced, boolean nucleus, boolean inUtterance, double talkerChance, double echoPower)
      implements Cues {
    @Override
    public boolean sound() {
      return false;
    }

    @Override
    public double power() {
      return 1;
    }

    @Override
    public boolean faintlyVoiced() {
      return voiced;
    }

    @Override
    public boolean sustainedNucleus() {
      return false;
    }
  }

  private static final Heard QUIET = new Heard(false, 0, false, false, false);
  private static final Heard CLICK = new Heard(true, 1, false, true, false);
  private static final Heard BANG = new Heard(true, 10, false, true, false);
  private static final Heard VOICE = new Heard(true, 1, true, false, false);
  private static final Heard VOWEL = new Heard(true, 1, true, true, true);
  private static final Heard WHISPER = new Heard(true, 1, false, true, true);

  private final Gate gate = new Gate(GateSettings.DEFAULT);

  @BeforeEach
  void settle() {
    assertThat(openFrames(QUIET, 100)).as("it starts open").isBetween(1, 50);
  }

  @Test
  void anySoundOpensItAtOnceAndBriefly() {
    assertThat(openFrames(CLICK, 1)).isOne();
    assertThat(openFrames(QUIET, 300)).isEqualTo(14);
  }

  @Test
  void aVoicedSyllableHoldsItForTheWholeHold() {
    openFrames(VOWEL, 1);
    assertThat(gate.speech()).isTrue();
    assertThat(openFrames(QUIET, 300)).isEqualTo(199);
    assertThat(gate.speech()).isFalse();
  }

  @Test
  void voicingWithoutASyllableIsNotSpeech() {
    assertThat(openFrames(VOICE, 10)).isEqualTo(10);
    assertThat(openFrames(QUIET, 300)).isEqualTo(39);
  }

  @Test
  void threeWhisperedSyllablesAreSpeech() {
    for (int syllable = 0; syllable < 3; syllable++) {
      openFrames(QUIET, 25);
      assertThat(gate.speech()).isFalse();
      openFrames(WHISPER, 1);
    }
    assertThat(openFrames(QUIET, 300)).isEqualTo(199);
  }

  @Test
  void endlessClatterIsMostlyIgnoredButNeverAVoiceOrALouderSound() {
    openFrames(CLICK, 300);
    assertThat(openFrames(CLICK, 10_000)).isLessThan(1000);
    while (gate.update(CLICK, false)) {
      // Until an opening has just ended.
    }
    assertThat(openFrames(BANG, 1)).isOne();
    openFrames(CLICK, 50);
    assertThat(openFrames(CLICK, 1)).isZero();
    assertThat(openFrames(VOICE, 1)).isOne();
  }

  @Test
  void doubtKeepsItOpenHoweverLongItLasts() {
    for (int frame = 0; frame < 10_000; frame++) {
      assertThat(gate.update(QUIET, true)).isTrue();
    }
    assertThat(openFrames(QUIET, 300)).isEqualTo(49);
  }

  @Test
  void lessOpensItInAMeetingButSpeechHeardInDoubtBeginsNone() {
    Cues maybe = new Weighed(false, false, false, 0.8, 0);
    gate.update(VOWEL, true);
    openFrames(QUIET, 300);
    assertThat(openFrames(maybe, 1)).isZero();
    openFrames(VOWEL, 1);
    openFrames(QUIET, 300);
    assertThat(openFrames(maybe, 1)).isOne();
  }

  @Test
  void theNetworkConfirmsAWhisperButOnlyWithASyllable() {
    openFrames(new Weighed(false, false, false, 0.99, 0), 10);
    assertThat(openFrames(QUIET, 300)).isEqualTo(39);
    openFrames(new Weighed(false, false, false, 0.99, 0), 10);
    openFrames(new Weighed(false, true, false, 0.99, 0), 1);
    assertThat(openFrames(QUIET, 300)).isEqualTo(199);
  }

  @Test
  void theNetworkOverrulesAVoiceOnlyUnderTheMasker() {
    assertThat(openFrames(new Weighed(true, true, false, 0, 10), 10)).isZero();
    openFrames(new Weighed(true, true, false, 0, 1), 1);
    assertThat(openFrames(QUIET, 300)).isEqualTo(199);
  }

  @Test
  void theHoldCountsFromTheEndOfTheUtteranceButEndlessSoundDoesNotRenewIt() {
    Cues fricative = new Weighed(false, false, true, 0.3, 0);
    openFrames(VOWEL, 1);
    openFrames(fricative, 20);
    assertThat(openFrames(QUIET, 300)).isEqualTo(199);
    openFrames(VOWEL, 1);
    assertThat(openFrames(fricative, 1000)).isLessThan(400);
  }

  @Test
  void aWeakFricativeThatOnlyTheEndpointLogicHearsOpensIt() {
    assertThat(openFrames(new Weighed(false, false, true, 0.1, 0), 1)).isOne();
  }

  private int openFrames(Cues cues, int frames) {
    int open = 0;
    for (int frame = 0; frame < frames; frame++) {
      open += gate.update(cues, false) ? 1 : 0;
    }
    return open;
  }
}
