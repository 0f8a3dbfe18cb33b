package org.speechveil.pipeline;

import org.speechveil.dsp.Frames;

/**
 * Notices a driver that hands over the same buffer again and again, whatever its length. It keeps a
 * few samples as a marker and looks for their exact return, which a live microphone never gives.
 */
final class RepeatWatch {
  private static final int MARKER_SAMPLES = 32;

  /** A marker with fewer changes than this could recur in a very quiet input. */
  private static final int LEAST_CHANGES = 12;

  private static final int LONGEST_BUFFER_FRAMES = Frames.ofMillis(1100);

  /** A card may repeat a period or two when it drops out, and then go on. */
  private static final int STUCK_FRAMES = Frames.ofMillis(700);

  private final float[] marker = new float[MARKER_SAMPLES];
  private boolean marked;
  private int matched;
  private int age;
  private int sinceReturn;
  private boolean stuck;

  /** Takes a raw frame, and tells whether the input is stuck. */
  boolean accept(float[] frame) {
    if (!marked || ++sinceReturn > LONGEST_BUFFER_FRAMES) {
      mark(frame);
      return false;
    }
    age = Math.min(age + 1, STUCK_FRAMES);
    for (float sample : frame) {
      matched = sample == marker[matched] ? matched + 1 : sample == marker[0] ? 1 : 0;
      if (matched == MARKER_SAMPLES) {
        matched = 0;
        sinceReturn = 0;
        stuck = age == STUCK_FRAMES;
      }
    }
    return stuck;
  }

  private void mark(float[] frame) {
    System.arraycopy(frame, 0, marker, 0, MARKER_SAMPLES);
    int changes = 0;
    for (int i = 1; i < MARKER_SAMPLES; i++) {
      changes += marker[i] == marker[i - 1] ? 0 : 1;
    }
    marked = changes >= LEAST_CHANGES;
    matched = 0;
    age = 0;
    sinceReturn = 0;
    stuck = false;
  }
}
