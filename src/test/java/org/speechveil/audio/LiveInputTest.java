package org.speechveil.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.dsp.Frames;
import org.speechveil.testing.Signals;

class LiveInputTest {
  private final LiveInput input = new LiveInput(4);

  @ParameterizedTest
  @CsvSource({
    "-40 -85 -85 -85, 1",
    "-65 -40 -85 -85, 2",
    "-85 -85 -85 -40, 4",
    "-44 -40 -85 -85, 1",
    "-55 -85 -26 -26, 1",
    "-85 -55 -26 -26, 2"
  })
  void theMicrophoneIsFoundAndALoopbackIsNotTakenForIt(String levelsDbfs, int number) {
    assertThat(hear(levelsDbfs, 20)).isEqualTo(number);
  }

  @Test
  void aMicrophoneThatDiesIsNotReplacedByALoopback() {
    hear("-50 -85 -26 -26", 400);
    assertThat(hear("-90 -85 -26 -26", 100)).isEqualTo(1);
  }

  private int hear(String levelsDbfs, int frames) {
    double[] levels = Arrays.stream(levelsDbfs.split(" ")).mapToDouble(Double::valueOf).toArray();
    byte[] frame = new byte[Frames.SIZE * levels.length * Pcm16.BYTES];
    for (int channel = 0; channel < levels.length; channel++) {
      float[] noise = Signals.noise(channel, 0.01, levels[channel]);
      for (int i = 0; i < Frames.SIZE; i++) {
        Pcm16.put(frame, i * levels.length + channel, noise[i]);
      }
    }
    int chosen = 0;
    for (int i = 0; i < frames; i++) {
      chosen = input.choose(frame);
    }
    return chosen + 1;
  }
}
