package org.speechveil.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.audio.CardSettings.InputChannel;
import org.speechveil.dsp.Frames;
import org.speechveil.testing.FakeCard;

class CardsTest {
  @ParameterizedTest
  @CsvSource({"LEFT, 44100, 0.25", "RIGHT, 48000, -0.5", "RIGHT, 16000, -0.5"})
  void theMicrophoneIsTakenFromItsSideOfAStereoCard(InputChannel side, int rateHz, float value) {
    try (FakeCard card = new FakeCard("Stereo").withInputs(2).plugIn(1);
        Microphone microphone =
            new Microphone(new CardSettings("Stereo", side, "Stereo", 1, rateHz, 60))) {
      card.setInput(index -> index % 2 == 0 ? 8192 : -16_384);
      float[] frame = new float[Frames.SIZE];
      microphone.read(frame);
      microphone.read(frame);
      assertThat(frame[0]).isCloseTo(value, within(0.001f));
      assertThat(frame[Frames.SIZE - 1]).isCloseTo(value, within(0.001f));
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 3, 0.25", "2, 0, 0.25"})
  void theMicrophoneKeepsItsLevelBesideAnInputInOppositePhase(int inputs, int number, float value) {
    CardSettings mono = new CardSettings("Many", InputChannel.MONO, "Many", 1, 16_000, 60);
    try (FakeCard card = new FakeCard("Many").withInputs(inputs).plugIn(1);
        Microphone microphone = new Microphone(number == 0 ? mono : mono.withInputNumber(number))) {
      int opened = number == 0 ? inputs : number;
      card.setInput(index -> index % opened == Math.max(0, number - 1) ? 8192 : -8192);
      float[] frame = new float[Frames.SIZE];
      microphone.read(frame);
      microphone.read(frame);
      assertThat(frame).containsOnly(value);
    }
  }

  @Test
  void anOutputThatRunsDryIsCounted() throws InterruptedException {
    CardSettings settings = new CardSettings("Dry", InputChannel.MONO, "Dry", 1, 16_000, 20);
    try (FakeCard card = new FakeCard("Dry").plugIn(1);
        Loudspeakers loudspeakers = new Loudspeakers(settings)) {
      float[][] frames = new float[1][Frames.SIZE];
      while (card.played().size() < 5) {
        loudspeakers.write(frames);
      }
      TimeUnit.MILLISECONDS.sleep(300);
      loudspeakers.write(frames);
      assertThat(loudspeakers.lostMillis()).isGreaterThanOrEqualTo(300 - settings.bufferMillis());
      assertThat(loudspeakers.dropouts()).isPositive();
    }
  }
}
