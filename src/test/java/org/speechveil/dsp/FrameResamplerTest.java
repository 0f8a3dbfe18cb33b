package org.speechveil.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.testing.Signals;

class FrameResamplerTest {
  /** Falling by 3, each output waits for the last of its three inputs and not for the first. */
  @ParameterizedTest
  @CsvSource({
    "16000, 48000, 0",
    "48000, 16000, 2",
    "16000, 44100, 0",
    "44100, 16000, 0",
    "16000, 16000, 0"
  })
  void itGivesWhatTheResamplerGives(int fromRate, int toRate, int samplesSooner) {
    int frames = 5;
    float[] in = Signals.noise(1, 1, -20);
    Arrays.fill(in, 0, samplesSooner, 0);
    float[] expected = new float[frames * toRate / Frames.PER_SECOND];
    float[] ahead = Arrays.copyOfRange(in, samplesSooner, in.length);
    new Resampler(fromRate, toRate).process(ahead, frames * fromRate / Frames.PER_SECOND, expected);

    FrameResampler resampler = new FrameResampler(fromRate, toRate);
    int size = fromRate / Frames.PER_SECOND;
    float[] out = new float[toRate / Frames.PER_SECOND];
    for (int frame = 0; frame < frames; frame++) {
      resampler.process(Arrays.copyOfRange(in, frame * size, (frame + 1) * size), out);
    }
    assertThat(out)
        .containsExactly(
            Arrays.copyOfRange(expected, expected.length - out.length, expected.length),
            within(1e-6f));
  }
}
