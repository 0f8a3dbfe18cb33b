package org.speechveil.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.testing.Signals;

class FftSizesTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16, 32, 512, 1024})
  void eachBinIsFouriersSumAndTheInverseGivesTheSamplesBack(int size) {
    float[] samples = Arrays.copyOf(Signals.noise(size, 1, -20), size - 1);
    RealFft fft = new RealFft(size);
    Spectrum bins = new Spectrum(fft.bins());
    fft.forward(samples, bins.re, bins.im);
    for (int k = 0; k < fft.bins(); k++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < samples.length; i++) {
        re += samples[i] * Math.cos(2 * Math.PI * k * i / size);
        im -= samples[i] * Math.sin(2 * Math.PI * k * i / size);
      }
      assertThat(Math.hypot(bins.re[k] - re, bins.im[k] - im)).isLessThan(1e-5);
    }
    float[] back = new float[samples.length];
    fft.inverse(bins.re, bins.im, back);
    assertThat(back).containsExactly(samples, within(1e-6f));
  }
}
