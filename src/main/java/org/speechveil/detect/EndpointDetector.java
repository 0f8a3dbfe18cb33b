package org.speechveil.detect;

import org.speechveil.dsp.Frames;

/**
 * Tells speech from silence by points of constancy (Shelepov and Nitsenko, 2017): once coarsely
 * quantised, neighbouring samples of denoised silence are equal, and those of speech are not. The
 * paper's step is 8 bits of a normalised recording; here it follows the floor. {@link Utterances}
 * refines the borders with hindsight.
 */
final class EndpointDetector {
  /** Speech starts where points of inconstancy outnumber those of constancy. */
  static final double START_SHARE = 0.5;

  /** The paper's p2: speech ends with the last frame above it. */
  static final double END_SHARE = 78 / 256.0;

  private static final double FLOOR_FROM_HZ = 500;
  private static final double FLOOR_TO_HZ = 7000;

  /**
   * Room noise is weakest here, and fricatives strongest, so a stream's step is taken from here.
   */
  private static final double TREBLE_FROM_HZ = 3000;

  /** An utterance ends only after this much constancy, which bridges the dips of a weak sound. */
  private static final int GAP_FRAMES = 4;

  /** So fine a quantiser sees a frame or two of noise now and then. A fricative lasts longer. */
  private static final int START_FRAMES = 3;

  private double step;
  private boolean inSpeech;
  private int startFrames;
  private int framesToEnd;

  /** The share of a frame's samples that differ from the one before, once quantised. */
  static double inconstancy(float[] frame, double step) {
    float perStep = (float) (1 / step);
    int previous = (int) Math.rint(frame[0] * perStep);
    int changes = 0;
    for (float sample : frame) {
      int level = (int) Math.rint(sample * perStep);
      changes += level == previous ? 0 : 1;
      previous = level;
    }
    return changes / (Frames.SIZE - 1.0);
  }

  /** Takes a cleaned frame, and tells whether it lies between a start and an end of sound. */
  boolean accept(float[] frame, NoiseFloor floor) {
    step = Math.sqrt(floor.power(FLOOR_FROM_HZ, FLOOR_TO_HZ));
    inSpeech = inconstancy(frame, step) > (inSpeech ? END_SHARE : START_SHARE);
    return inSpeech;
  }

  /**
   * As {@link #accept}, for the gate, which has no hindsight to find a weak fricative with. So the
   * quantiser is finer, and the end comes later.
   */
  boolean acceptLive(float[] frame, NoiseFloor floor) {
    double trebleStep = Math.sqrt(floor.power(TREBLE_FROM_HZ, FLOOR_TO_HZ));
    double share = inconstancy(frame, trebleStep);
    startFrames = share > START_SHARE ? Math.min(startFrames + 1, START_FRAMES) : 0;
    if (startFrames == START_FRAMES) {
      framesToEnd = GAP_FRAMES;
    } else if (framesToEnd > 0) {
      framesToEnd = share > END_SHARE ? GAP_FRAMES : framesToEnd - 1;
    }
    return framesToEnd > 0;
  }

  /** The quantiser's step in the latest frame: the RMS of the floor. */
  double step() {
    return step;
  }
}
