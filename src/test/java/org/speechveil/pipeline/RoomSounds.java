package org.speechveil.pipeline;

import java.util.Arrays;
import org.speechveil.audit.Room;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.ShortTimeSpectrum;
import org.speechveil.testing.Signals;

/** Synthetic sounds of a meeting room. */
final class RoomSounds {
  private RoomSounds() {}

  /** Uneven strokes on something that rings, heard through a room. The first is at the start. */
  static float[] knocks(double seconds, double perSecond, double dbfs) {
    CryptoRandom random = CryptoRandom.fromSeed(7);
    float[] stroke = Signals.noise(3, 0.1, 0);
    for (int mode = 0; mode < 5; mode++) {
      Signals.add(stroke, 0, Signals.tone(random.nextDouble(150, 3000), 0.1, 0));
    }
    for (int i = 0; i < stroke.length; i++) {
      stroke[i] *= (float) Math.exp(-i / (0.008 * Frames.RATE));
    }
    float[] track = new float[Signals.samples(seconds)];
    for (double at = 0; at < seconds - 0.6; at += random.nextDouble(0.5, 1.5) / perSecond) {
      Signals.add(track, at, Signals.atLevel(stroke, random.nextDouble(-6, 0)));
    }
    return Signals.atLevel(Convolver.convolve(track, Room.response(0.4, 0, random)), dbfs);
  }

  /** The speech with noise in place of its harmonics, and without its bass. */
  static float[] whispered(float[] speech) {
    ShortTimeSpectrum voice = new ShortTimeSpectrum();
    ShortTimeSpectrum breath = new ShortTimeSpectrum();
    float[] noise = Signals.noise(4, (double) speech.length / Frames.RATE, 0);
    float[] out = new float[speech.length];
    float[] gains = new float[Bands.BINS];
    float[] frame = new float[Frames.SIZE];
    for (int at = 0; at + Frames.SIZE <= speech.length; at += Frames.SIZE) {
      voice.accept(Arrays.copyOfRange(speech, at, at + Frames.SIZE));
      breath.accept(Arrays.copyOfRange(noise, at, at + Frames.SIZE));
      for (int k = 0; k < Bands.BINS; k++) {
        gains[k] = (float) Math.sqrt(voice.bands()[Bands.of(k)]);
      }
      breath.resynthesise(gains, frame);
      System.arraycopy(frame, 0, out, at, Frames.SIZE);
    }
    Butterworth.highPass(2, 700).process(out, out);
    return Signals.atLevel(out, Levels.dbfs(speech));
  }
}
