package org.speechveil.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.testing.Signals;

/** All that the microphone hears apart from the masker, and when somebody speaks. */
final class Soundtrack {
  final float[] samples;
  final boolean[] speaking;
  final List<Integer> onsets = new ArrayList<>();

  /**
   * Starts with the ventilation alone.
   *
   * @param rumble from 0 for white noise towards 1 for brown
   */
  Soundtrack(int frames, double ventilationDb, double rumble, RandomGenerator random) {
    float[] noise = Signals.noise(random.nextLong(), (double) frames / Frames.PER_SECOND, 0);
    for (int i = 1; i < noise.length; i++) {
      noise[i] += (float) rumble * noise[i - 1];
    }
    samples = Signals.atLevel(noise, Meeting.TALKER_DBFS + ventilationDb);
    speaking = new boolean[frames];
  }

  /** Adds a turn that starts at a frame, heard through a response, in dB over a usual talker. */
  void addTurn(int frame, Turn turn, float[] response, double db) {
    float[] dry = Arrays.copyOf(turn.sound(), turn.sound().length + response.length);
    float[] heard = Convolver.convolve(dry, response);
    double dbfs = Levels.db(Levels.power(heard, 0, turn.sound().length));
    Levels.scale(heard, Levels.gain(Meeting.TALKER_DBFS + db - dbfs));
    Signals.add(samples, (double) (frame - Turn.LEAD_FRAMES) / Frames.PER_SECOND, heard);
    int frames = Math.min(turn.speaking().length, speaking.length - frame);
    System.arraycopy(turn.speaking(), 0, speaking, frame, frames);
    onsets.add(frame);
  }

  /** Adds a noise whose loudest frame has the given level, and returns the frame after its end. */
  int addNoise(int frame, float[] noise, double db) {
    double loudest = 0;
    for (int at = 0; at + Frames.SIZE <= noise.length; at += Frames.SIZE) {
      loudest = Math.max(loudest, Levels.power(noise, at, at + Frames.SIZE));
    }
    Levels.scale(noise, Levels.gain(Meeting.TALKER_DBFS + db - Levels.db(loudest)));
    Signals.add(samples, (double) frame / Frames.PER_SECOND, noise);
    return frame + Math.max(1, noise.length / Frames.SIZE);
  }

  void copyFrame(int frame, float[] out) {
    System.arraycopy(samples, frame * Frames.SIZE, out, 0, Frames.SIZE);
  }
}
