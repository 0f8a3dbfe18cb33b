package org.speechveil.pipeline;

import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.masker.Masker;

/**
 * Holds the masker that is playing, and sees that the sound has no gap: a new masker fades in over
 * the old at constant power, and white noise stands in for one that throws or gives no numbers.
 */
final class MaskerSlot {
  private static final int FADE_SAMPLES = 10 * Frames.SIZE;

  /** 40 dB over the usual level, which no peak of a working masker reaches. */
  private static final double WILD_POWER = 1e4;

  private final FallbackNoise noise = new FallbackNoise();
  private final Failures failures;
  private final float[][] incomingFrames;
  private volatile Masker wanted;
  private Masker current;
  private Masker incoming;
  private int faded;

  MaskerSlot(Masker masker, Failures failures) {
    this.failures = failures;
    wanted = masker;
    current = masker;
    incoming = masker;
    incomingFrames = new float[masker.channels()][Frames.SIZE];
  }

  /** Any thread may call. */
  void replace(Masker masker) {
    if (masker.channels() != incomingFrames.length) {
      throw new IllegalArgumentException("the engine has " + incomingFrames.length + " channels");
    }
    wanted = masker;
  }

  /** Writes a frame at its {@link #gain} for each loudspeaker. Called from the playback thread. */
  void next(float[][] frames) {
    if (faded == 0) {
      incoming = wanted;
    }
    render(current, frames);
    if (incoming != current) {
      render(incoming, incomingFrames);
      crossFade(frames);
    }
  }

  /** The RMS that a channel should have. Called from the playback thread. */
  double gain(int channel) {
    return Math.min(current.gain(channel), incoming.gain(channel));
  }

  private void crossFade(float[][] frames) {
    for (int i = 0; i < Frames.SIZE; i++) {
      float share = (float) (faded + i) / FADE_SAMPLES;
      float out = (float) Math.sqrt(1 - share);
      float in = (float) Math.sqrt(share);
      for (int channel = 0; channel < frames.length; channel++) {
        frames[channel][i] = out * frames[channel][i] + in * incomingFrames[channel][i];
      }
    }
    faded = (faded + Frames.SIZE) % FADE_SAMPLES;
    if (faded == 0) {
      current = incoming;
    }
  }

  private void render(Masker masker, float[][] frames) {
    try {
      masker.next(frames);
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      failures.record(EngineFault.MASKER_FAILED, e);
      for (int channel = 0; channel < frames.length; channel++) {
        noise.fill(frames[channel], masker.gain(channel));
      }
    }
    for (int channel = 0; channel < frames.length; channel++) {
      double gain = masker.gain(channel);
      if (!(Levels.power(frames[channel]) < WILD_POWER * gain * gain)) {
        failures.recordWrongSound();
        noise.fill(frames[channel], gain);
      }
    }
  }
}
