package org.speechveil.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class QuickMathTest {
  @Test
  void theLogarithmIsGoodToFourPlacesOverTheWholeRange() {
    for (float x = 1e-30f; x < 1e30f; x *= 1.07f) {
      assertThat((double) QuickMath.log(x)).isCloseTo(Math.log(x), within(1e-4));
    }
  }

  @Test
  void theTangentIsGoodToFourPlacesAndNeverPassesOne() {
    for (float x = -50; x < 50; x += 0.03f) {
      assertThat((double) QuickMath.tanh(x))
          .isCloseTo(Math.tanh(x), within(1e-4))
          .isBetween(-1d, 1d);
    }
  }
}
