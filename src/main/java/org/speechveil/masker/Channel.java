package org.speechveil.masker;

import java.util.List;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.voice.Voice;

/** The masker of one loudspeaker: white noise and voices, added, shaped and trimmed. */
final class Channel {
  private final Voice[] voices;
  private final double noiseRms;
  private final Shaper shaper;
  private final double trimGain;
  private final CryptoRandom random;
  private final float[] spoken = new float[Frames.SIZE];

  Channel(List<Voice> voices, double noiseDb, Shaper shaper, double trimDb, CryptoRandom random) {
    this.voices = voices.toArray(Voice[]::new);
    this.shaper = shaper;
    this.random = random;
    trimGain = Levels.gain(trimDb);
    noiseRms = Voice.RMS * Math.sqrt(Math.max(1, voices.size())) * Levels.gain(noiseDb);
    float[] unheard = new float[Frames.SIZE];
    for (int frame = 0; frame <= Shaper.LEARNING_FRAMES; frame++) {
      next(unheard);
    }
  }

  double trimGain() {
    return trimGain;
  }

  void next(float[] frame) {
    WhiteNoise.fill(frame, noiseRms, random);
    for (Voice voice : voices) {
      voice.next(spoken);
      for (int i = 0; i < Frames.SIZE; i++) {
        frame[i] += spoken[i];
      }
    }
    shaper.process(frame);
    Levels.scale(frame, trimGain);
  }
}
