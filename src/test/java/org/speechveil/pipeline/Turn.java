package org.speechveil.pipeline;

import java.util.Arrays;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * A piece of a recording, as one person's turn.
 *
 * @param sound begins {@link #LEAD_FRAMES} before the turn, as a breath does
 * @param speaking for each frame of the turn, whether it is within 25 dB of the loud ones
 */
record Turn(float[] sound, boolean[] speaking) {
  static final int LEAD_FRAMES = 10;

  private static final int ONSET_FRAMES = 5;

  /** From the first speech after a pause, at or after a frame; from the start if there is none. */
  static Turn of(float[] recording, int fromFrame, int mostFrames) {
    double[] powers = new double[recording.length / Frames.SIZE];
    Arrays.setAll(powers, i -> Levels.power(recording, i * Frames.SIZE, (i + 1) * Frames.SIZE));
    double[] sorted = powers.clone();
    Arrays.sort(sorted);
    double least = sorted[sorted.length * 95 / 100] * Levels.powerRatio(-25);
    int first = fromFrame;
    while (fromFrame > 0 && first < powers.length && powers[first] > least) {
      first++;
    }
    int run = 0;
    for (; first + run < powers.length && run < ONSET_FRAMES; run++) {
      if (powers[first + run] <= least) {
        first += run + 1;
        run = -1;
      }
    }
    if (run < ONSET_FRAMES) {
      if (fromFrame == 0) {
        throw new IllegalArgumentException("a recording holds no speech");
      }
      return of(recording, 0, mostFrames);
    }
    boolean[] speaking = new boolean[Math.min(mostFrames, powers.length - first)];
    for (int i = 0; i < speaking.length; i++) {
      speaking[i] = powers[first + i] > least;
    }
    return new Turn(cut(recording, first, speaking.length), speaking);
  }

  private static float[] cut(float[] recording, int first, int frames) {
    float[] sound = new float[(LEAD_FRAMES + frames) * Frames.SIZE];
    int start = (first - LEAD_FRAMES) * Frames.SIZE;
    for (int i = Math.max(0, -start); i < sound.length; i++) {
      float fade = Math.min(1f, (float) Math.min(i, sound.length - i) / Frames.SIZE);
      sound[i] = fade * recording[start + i];
    }
    return sound;
  }
}
