package org.speechveil.pipeline;

import org.jspecify.annotations.Nullable;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/** Cleans the raw microphone of DC and rumble, and notices what is wrong with the signal itself. */
final class LineIn {
  static final double HIGH_PASS_HZ = 70;

  /** A signal is dead once it has looked so for this long. */
  static final int DEAD_FRAMES = 2 * Frames.PER_SECOND;

  /** Two steps of a 16-bit sample. No room is that quiet at a gain that can hear a whisper. */
  private static final double DITHER_POWER = Levels.powerRatio(-84);

  private static final float CLIPPING = 0.98f;

  /** A clipped sample stays this long in the detectors' windows. */
  private static final int CLIPPED_FRAMES = 4;

  /** A frame of sound takes back this many dead ones, so that a click cannot hide a dead input. */
  private static final int SOUND_WORTH_FRAMES = 10;

  private final Butterworth highPass = Butterworth.highPass(2, HIGH_PASS_HZ);
  private final RepeatWatch repeats = new RepeatWatch();
  private int flatFrames;
  private int faintFrames;
  private boolean faint;
  private boolean stuck;
  private int clippedFrames;
  private double secondPower;
  private int secondFrames;
  private volatile double levelDbfs = Levels.db(0);

  /** Works in place. Samples out of range are clipped, and NaN becomes zero. */
  void condition(float[] frame) {
    boolean flat = true;
    clippedFrames = Math.max(0, clippedFrames - 1);
    for (int i = 0; i < frame.length; i++) {
      if (!(Math.abs(frame[i]) < CLIPPING)) {
        frame[i] = Float.isNaN(frame[i]) ? 0 : Math.max(-1, Math.min(1, frame[i]));
        clippedFrames = CLIPPED_FRAMES;
      }
      flat &= frame[i] == frame[0];
    }
    flatFrames = flat ? Math.min(flatFrames + 1, DEAD_FRAMES) : 0;
    stuck = repeats.accept(frame);
    highPass.process(frame, frame);
    measure(Levels.power(frame));
  }

  boolean clipped() {
    return clippedFrames > 0;
  }

  /**
   * What the signal alone shows to be wrong, if anything.
   *
   * @param proven whether a loudspeaker has lately been heard, so that a very quiet room is real
   */
  @Nullable Deafness deafness(boolean proven) {
    if (flatFrames == DEAD_FRAMES) {
      return Deafness.FLAT;
    } else if (faint && !proven) {
      return flatFrames > DEAD_FRAMES / 2 ? Deafness.FLAT : Deafness.DITHER;
    }
    return stuck ? Deafness.STUCK : null;
  }

  /** The level of the last whole second, without DC. Any thread may ask. */
  double levelDbfs() {
    return levelDbfs;
  }

  private void measure(double power) {
    faintFrames += power < DITHER_POWER ? 1 : -SOUND_WORTH_FRAMES;
    faintFrames = Math.max(0, Math.min(DEAD_FRAMES, faintFrames));
    faint = faintFrames == DEAD_FRAMES || (faint && faintFrames > 0);
    secondPower += power;
    if (++secondFrames == Frames.PER_SECOND) {
      levelDbfs = Levels.db(secondPower / secondFrames);
      secondPower = 0;
      secondFrames = 0;
    }
  }
}
