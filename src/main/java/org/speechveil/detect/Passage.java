package org.speechveil.detect;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/** The frames of a file from one long pause to the next, which is all the hindsight we need. */
record Passage(List<Moment> moments) {
  /** Slow enough to span a breath, and fast enough for a softer talker's turn. */
  private static final double LOUDNESS_FALL_DB_PER_FRAME = 5.0 / Frames.PER_SECOND;

  private static final int DECIMATION = 4;
  private static final int PITCH_WINDOW = 2 * Frames.SIZE / DECIMATION;
  private static final int SHORTEST_PERIOD = Frames.RATE / DECIMATION / 400;
  private static final int LONGEST_PERIOD = Frames.RATE / DECIMATION / 65;

  /** Frames from {@code from} up to {@code to}. */
  record Span(int from, int centre, int to, String name) {
    Span(int from, int to, String name) {
      this(from, (from + to) / 2, to, name);
    }
  }

  /** A method's result, with the curve that it looked at and its threshold in every frame. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Findings(List<Span> spans, double[] curve, double[] threshold) {}

  /** The level of the loudest sound nearby, before or after each frame. */
  static double[] loudness(double[] levelsDb) {
    double[] loudest = levelsDb.clone();
    for (int i = 1; i < loudest.length; i++) {
      loudest[i] = Math.max(loudest[i], loudest[i - 1] - LOUDNESS_FALL_DB_PER_FRAME);
    }
    for (int i = loudest.length - 2; i >= 0; i--) {
      loudest[i] = Math.max(loudest[i], loudest[i + 1] - LOUDNESS_FALL_DB_PER_FRAME);
    }
    return loudest;
  }

  int length() {
    return moments.size();
  }

  Moment at(int frame) {
    return moments.get(frame);
  }

  /** The mean rate of zero crossings in those of the frames that the passage holds. */
  double crossingsPerSecond(int from, int to) {
    return moments.subList(Math.max(0, from), Math.min(length(), to)).stream()
        .mapToDouble(Moment::crossingsPerSecond)
        .average()
        .orElse(0);
  }

  /** So many samples, as they were heard, with a frame in their middle. */
  float[] heardAround(int frame, int count) {
    float[] samples = new float[count];
    int first = frame * Frames.SIZE - (count - Frames.SIZE) / 2;
    for (int n = Math.max(0, first); n < Math.min(length() * Frames.SIZE, first + count); n++) {
      samples[n - first] = at(n / Frames.SIZE).heard[n % Frames.SIZE];
    }
    return samples;
  }

  /** How well the 20 ms round a frame match themselves one pitch period later, from 0 to 1. */
  double periodicity(int frame) {
    float[] coarse = new float[PITCH_WINDOW + LONGEST_PERIOD];
    float[] samples = heardAround(frame, coarse.length * DECIMATION);
    for (int n = 0; n < samples.length; n++) {
      coarse[n / DECIMATION] += samples[n];
    }
    double best = 0;
    for (int period = SHORTEST_PERIOD; period <= LONGEST_PERIOD; period++) {
      int from = (LONGEST_PERIOD - period) / 2;
      float product = 0;
      float power = Levels.TINY;
      for (int i = from; i < from + PITCH_WINDOW; i++) {
        product += coarse[i] * coarse[i + period];
        power += coarse[i] * coarse[i] + coarse[i + period] * coarse[i + period];
      }
      best = Math.max(best, 2 * product / power);
    }
    return best;
  }

  double[] curve(ToDoubleFunction<Moment> value) {
    return moments.stream().mapToDouble(value).toArray();
  }
}
