package org.speechveil.pipeline;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.ShortTimeSpectrum;
import org.speechveil.testing.Signals;

/** A model of whispering: speech with noise in place of its harmonics, and without its bass. */
final class Whisper {
  private Whisper() {}

  /** At the level of the speech. How sharp the formants are, and how thin the sound, is drawn. */
  static float[] of(float[] speech, RandomGenerator random) {
    int reachBins = random.nextInt(4, 11);
    boolean logarithmic = random.nextInt(3) > 0;
    ShortTimeSpectrum voice = new ShortTimeSpectrum();
    ShortTimeSpectrum breath = new ShortTimeSpectrum();
    float[] noise = Signals.noise(random.nextLong(), (double) speech.length / Frames.RATE, 0);
    float[] out = new float[speech.length];
    float[] gains = new float[Bands.BINS];
    double[] sums = new double[Bands.BINS + 1];
    float[] frame = new float[Frames.SIZE];
    for (int at = 0; at + Frames.SIZE <= speech.length; at += Frames.SIZE) {
      voice.accept(Arrays.copyOfRange(speech, at, at + Frames.SIZE));
      breath.accept(Arrays.copyOfRange(noise, at, at + Frames.SIZE));
      for (int k = 0; k < Bands.BINS; k++) {
        double amplitude = Math.sqrt(voice.density()[k]);
        sums[k + 1] = sums[k] + (logarithmic ? Math.log(amplitude) : amplitude);
      }
      for (int k = 0; k < Bands.BINS; k++) {
        int from = Math.max(0, k - reachBins);
        int to = Math.min(Bands.BINS, k + reachBins + 1);
        double mean = (sums[to] - sums[from]) / (to - from);
        gains[k] = (float) (logarithmic ? Math.exp(mean) : mean);
      }
      breath.resynthesise(gains, frame);
      // The way back is a frame late.
      System.arraycopy(frame, 0, out, Math.max(0, at - Frames.SIZE), Frames.SIZE);
    }
    Butterworth.highPass(2, random.nextDouble(450, 1200)).process(out, out);
    return Signals.atLevel(out, Levels.dbfs(speech));
  }
}
