package org.speechveil.detect;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Objects;
import org.speechveil.dsp.QuickMath;

/**
 * A small recurrent network that tells a talker, voiced or whispering, from clatter and from what
 * is left of the masker. A rectified layer feeds gated recurrent units (Cho et al., 2014).
 *
 * <p>src/bench/python/train-gate makes the weights. Their file holds big-endian floats: for each
 * layer a row of biases, and then a row for each input.
 */
final class TalkerNetwork {
  private static final String WEIGHTS = "talker-network.f32";
  private static final int UNITS = 48;

  private static final FloatBuffer FILE = read();
  private static final Layer ENTRY = new Layer(TalkerFeatures.COUNT, UNITS);
  private static final Layer FROM_ENTRY = new Layer(UNITS, 3 * UNITS);
  private static final Layer FROM_STATE = new Layer(UNITS, 3 * UNITS);
  private static final Layer EXIT = new Layer(UNITS, 1);

  private final float[] entry = new float[UNITS];
  private final float[] fromEntry = new float[3 * UNITS];
  private final float[] fromState = new float[3 * UNITS];
  private final float[] state = new float[UNITS];
  private final float[] exit = new float[1];

  /** Takes a frame's features, and returns the chance that somebody spoke in the last 0.1 s. */
  float accept(float[] features) {
    ENTRY.apply(features, entry);
    for (int i = 0; i < UNITS; i++) {
      entry[i] = entry[i] > 0 ? entry[i] : 0;
    }
    FROM_ENTRY.apply(entry, fromEntry);
    FROM_STATE.apply(state, fromState);
    for (int i = 0; i < UNITS; i++) {
      float keep = QuickMath.sigmoid(fromEntry[i] + fromState[i]);
      float recall = QuickMath.sigmoid(fromEntry[UNITS + i] + fromState[UNITS + i]);
      float fresh = QuickMath.tanh(fromEntry[2 * UNITS + i] + recall * fromState[2 * UNITS + i]);
      state[i] = fresh + keep * (state[i] - fresh);
    }
    EXIT.apply(state, exit);
    return QuickMath.sigmoid(exit[0]);
  }

  private static FloatBuffer read() {
    try (InputStream in = TalkerNetwork.class.getResourceAsStream(WEIGHTS)) {
      return ByteBuffer.wrap(Objects.requireNonNull(in, WEIGHTS).readAllBytes()).asFloatBuffer();
    } catch (IOException e) {
      throw new UncheckedIOException("the installation is damaged: cannot read " + WEIGHTS, e);
    }
  }

  /** The next layer of the file. Its inputs are a multiple of four. */
  private static final class Layer {
    private final float[] biases;
    private final float[][] rows;

    Layer(int inputs, int outputs) {
      biases = new float[outputs];
      rows = new float[inputs][outputs];
      FILE.get(biases);
      for (float[] row : rows) {
        FILE.get(row);
      }
    }

    void apply(float[] in, float[] out) {
      System.arraycopy(biases, 0, out, 0, out.length);
      for (int i = 0; i < rows.length; i += 4) {
        addFourRows(in, i, out);
      }
    }

    /** One index and one store, which is the shape that the JIT vectorises. */
    private void addFourRows(float[] in, int first, float[] out) {
      float a = in[first];
      float b = in[first + 1];
      float c = in[first + 2];
      float d = in[first + 3];
      float[] rowA = rows[first];
      float[] rowB = rows[first + 1];
      float[] rowC = rows[first + 2];
      float[] rowD = rows[first + 3];
      for (int k = 0; k < out.length; k++) {
        out[k] += (a * rowA[k] + b * rowB[k]) + (c * rowC[k] + d * rowD[k]);
      }
    }
  }
}
