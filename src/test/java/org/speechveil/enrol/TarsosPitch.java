package org.speechveil.enrol;

import be.tarsos.dsp.pitch.FastYin;
import be.tarsos.dsp.pitch.McLeodPitchMethod;
import be.tarsos.dsp.pitch.PitchDetector;
import java.util.Arrays;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Frames;

/** Pitch tracks in hertz, with a value for each frame and 0 where there is no voice. */
final class TarsosPitch {
  /** Two periods of the lowest voice, in a length that suits the transform. */
  private static final int WINDOW = 512;

  /** The threshold of {@link Pitch}; the library's own would call more speech voiceless. */
  private static final double YIN_THRESHOLD = 0.35;

  private static final double SAME_PITCH_SHARE = 0.06;

  private TarsosPitch() {}

  static double[] ours(float[] samples) {
    Pitch pitch = new Pitch(samples);
    double[] track = new double[samples.length / Frames.SIZE];
    Arrays.setAll(track, frame -> pitch.hertzAt(frame * Frames.SIZE));
    return track;
  }

  static double[] yin(float[] samples) {
    return track(new FastYin(Frames.RATE, WINDOW, YIN_THRESHOLD), samples);
  }

  static double[] mcLeod(float[] samples) {
    return track(new McLeodPitchMethod(Frames.RATE, WINDOW), samples);
  }

  static boolean agree(double oneHz, double otherHz) {
    return Math.abs(oneHz - otherHz) < SAME_PITCH_SHARE * otherHz;
  }

  /** The library gets the same low band as ours. */
  private static double[] track(PitchDetector detector, float[] samples) {
    float[] low = new float[samples.length + WINDOW];
    System.arraycopy(samples, 0, low, WINDOW * 2 / 5, samples.length);
    Butterworth.lowPass(4, 900).process(low, low);
    Butterworth.highPass(2, 60).process(low, low);
    double[] track = new double[samples.length / Frames.SIZE];
    for (int frame = 0; frame < track.length; frame++) {
      float[] block = Arrays.copyOfRange(low, frame * Frames.SIZE, frame * Frames.SIZE + WINDOW);
      track[frame] = Math.max(0, detector.getPitch(block).getPitch());
    }
    return track;
  }
}
