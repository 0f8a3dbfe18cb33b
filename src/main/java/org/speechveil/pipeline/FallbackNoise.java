package org.speechveil.pipeline;

import org.speechveil.dsp.CryptoRandom;

/** White noise that shares no code with the masker, for which it stands in. */
final class FallbackNoise {
  private static final double UNIFORM_TO_UNIT_RMS = Math.sqrt(12);

  private final CryptoRandom random = CryptoRandom.fromSystem();

  void fill(float[] frame, double rms) {
    float scale = (float) (rms * UNIFORM_TO_UNIT_RMS);
    for (int i = 0; i < frame.length; i++) {
      frame[i] = (random.nextFloat() - 0.5f) * scale;
    }
  }
}
