package org.speechveil.pipeline;

import java.util.Arrays;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.masker.Masker;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.SpeechMasker;

/** A masker that is made once and played in a loop, which spares long simulations its cost. */
final class MaskerTape implements Masker {
  private static final int FRAMES = 61 * Frames.PER_SECOND;

  private final float[] tape;
  private int frame;

  MaskerTape(MaskerSettings settings) {
    tape = new float[FRAMES * Frames.SIZE];
    Masker masker = new SpeechMasker(settings, 1, CryptoRandom.fromSeed(1));
    float[][] frames = new float[1][Frames.SIZE];
    for (int at = 0; at < tape.length; at += Frames.SIZE) {
      masker.next(frames);
      System.arraycopy(frames[0], 0, tape, at, Frames.SIZE);
    }
  }

  /** The same tape, for another thread. */
  MaskerTape(MaskerTape original) {
    tape = original.tape;
  }

  /** Winds to a place that depends on the number alone. */
  MaskerTape windTo(long number) {
    frame = Math.floorMod(number * 977, FRAMES);
    return this;
  }

  /** Scales a response, in place, so that the masker at its full level arrives at a level. */
  float[] arrivingAt(double dbfs, float[] response) {
    float[] heard = Convolver.convolve(Arrays.copyOf(tape, 3 * Frames.RATE), response);
    Levels.scale(response, Levels.gain(dbfs - Meeting.LEVEL_DBFS - Levels.dbfs(heard)));
    return response;
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public void next(float[][] frames) {
    System.arraycopy(tape, frame * Frames.SIZE, frames[0], 0, Frames.SIZE);
    frame = (frame + 1) % FRAMES;
  }
}
