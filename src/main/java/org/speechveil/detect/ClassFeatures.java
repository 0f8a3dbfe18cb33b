package org.speechveil.detect;

import be.tarsos.dsp.mfcc.MFCC;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.RealFft;
import org.speechveil.dsp.Windows;

/**
 * What the network of {@link SoundClasses} sees: TarsosDSP's mel bands relative to the talker's
 * level, and the periodicity, each from about −1 to 1. They are taken from the sound as it was
 * heard, so that the weights still fit when the daemon's noise removal changes.
 */
final class ClassFeatures {
  private static final int BANDS = 20;
  private static final int PER_FRAME = BANDS + 1;
  private static final int[] CONTEXT_FRAMES = {-11, -7, -4, -2, 0, 2, 4, 7, 11};

  /** The length of {@link #input}. */
  static final int INPUTS = CONTEXT_FRAMES.length * PER_FRAME;

  private static final float[] WINDOW = Windows.hann(2 * Frames.SIZE);
  private static final float LOWEST_HZ = 50;
  private static final double RANGE_DB = 70;
  private static final double SPEECH_RANGE_DB = 25;

  /** Taking out all of it would take the vowel out of a single word. */
  private static final double COLOUR_SHARE = 0.6;

  private final float[][] rows;

  ClassFeatures(Passage passage) {
    MFCC mel = new MFCC(Bands.FFT_SIZE, Frames.RATE, 1, BANDS, LOWEST_HZ, Frames.RATE / 2f);
    RealFft fft = new RealFft(Bands.FFT_SIZE);
    float[] power = new float[fft.bins()];
    double[] totalsDb = new double[passage.length()];
    rows = new float[passage.length()][];
    for (int frame = 0; frame < rows.length; frame++) {
      float[] block = passage.heardAround(frame, WINDOW.length);
      for (int i = 0; i < block.length; i++) {
        block[i] *= WINDOW[i];
      }
      fft.power(block, power);
      rows[frame] = Arrays.copyOf(mel.melFilter(power, mel.getCenterFrequencies()), PER_FRAME);
      double total = 0;
      for (float band : rows[frame]) {
        total += band;
      }
      totalsDb[frame] = Levels.db(total);
    }
    double[] loudnessDb = Passage.loudness(totalsDb);
    for (int frame = 0; frame < rows.length; frame++) {
      for (int band = 0; band < BANDS; band++) {
        double db = Levels.db(rows[frame][band]) - loudnessDb[frame];
        rows[frame][band] = (float) (1.5 * Math.max(-1, 1 + 2 * db / RANGE_DB));
      }
      rows[frame][BANDS] = (float) (3 * passage.periodicity(frame) - 2);
    }
    removeColour(
        IntStream.range(0, rows.length)
            .filter(i -> totalsDb[i] > loudnessDb[i] - SPEECH_RANGE_DB)
            .toArray());
  }

  /**
   * Takes out a part of the mean spectrum's shape, which is mostly the voice and the microphone.
   */
  private void removeColour(int[] speech) {
    double[] means = new double[BANDS];
    Arrays.setAll(
        means, band -> Arrays.stream(speech).mapToDouble(i -> rows[i][band]).average().orElse(0));
    double level = Arrays.stream(means).average().orElse(0);
    for (float[] row : rows) {
      for (int band = 0; band < BANDS; band++) {
        row[band] -= (float) (COLOUR_SHARE * (means[band] - level));
      }
    }
  }

  /** The network's input for one frame. */
  float[] input(int frame) {
    float[] input = new float[INPUTS];
    for (int n = 0; n < CONTEXT_FRAMES.length; n++) {
      int at = Math.max(0, Math.min(rows.length - 1, frame + CONTEXT_FRAMES[n]));
      System.arraycopy(rows[at], 0, input, n * PER_FRAME, PER_FRAME);
    }
    return input;
  }
}
