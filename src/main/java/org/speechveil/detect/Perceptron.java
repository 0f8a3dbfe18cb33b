package org.speechveil.detect;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speechveil.Internal;

/**
 * A small network that sorts its input into classes, with rectified hidden layers. Any number of
 * threads may share one that is no longer learning.
 */
@Internal
public final class Perceptron {
  /**
   * For each layer, a row for each of its inputs and then one of biases. Loops along a row are the
   * ones that the JIT vectorises, and the row of a silent unit can be skipped.
   */
  private final float[][][] layers;

  private Perceptron(float[][][] layers) {
    this.layers = layers;
  }

  /** An untrained network; the sizes are those of the input, each hidden layer and the output. */
  public static Perceptron untrained(RandomGenerator random, int... sizes) {
    float[][][] layers = new float[sizes.length - 1][][];
    for (int layer = 0; layer < layers.length; layer++) {
      layers[layer] = new float[sizes[layer] + 1][sizes[layer + 1]];
      for (int input = 0; input < sizes[layer]; input++) {
        for (int unit = 0; unit < sizes[layer + 1]; unit++) {
          layers[layer][input][unit] = (float) (random.nextGaussian() / Math.sqrt(sizes[layer]));
        }
      }
    }
    return new Perceptron(layers);
  }

  /** Reads a resource that holds {@link #text} and lines of comment. */
  static Perceptron load(String resource) {
    try (InputStream in = Objects.requireNonNull(Perceptron.class.getResourceAsStream(resource))) {
      String[] layers = new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n\n", -1);
      return new Perceptron(Arrays.stream(layers).map(Perceptron::rows).toArray(float[][][]::new));
    } catch (IOException e) {
      throw new UncheckedIOException("the installation is damaged: cannot read " + resource, e);
    }
  }

  /** The weights: a line for each row, and a blank line between the layers. */
  String text() {
    return Arrays.stream(layers)
        .map(rows -> Arrays.stream(rows).map(Perceptron::line).collect(Collectors.joining()))
        .collect(Collectors.joining("\n"));
  }

  /** The probability of each class. */
  public float[] probabilities(float[] input) {
    return activations(input)[layers.length];
  }

  /** One step of gradient descent on the cross-entropy of one example. */
  public void learn(float[] input, int answer, float step) {
    float[][] activations = activations(input);
    float[] errors = activations[layers.length];
    errors[answer] -= 1;
    for (int layer = layers.length - 1; layer >= 0; layer--) {
      float[] inputs = activations[layer];
      float[] inputErrors = new float[layer > 0 ? inputs.length : 0];
      for (int i = 0; i < inputs.length; i++) {
        if (inputs[i] != 0) {
          if (layer > 0) {
            inputErrors[i] = dot(layers[layer][i], errors);
          }
          addScaled(errors, -step * inputs[i], layers[layer][i]);
        }
      }
      addScaled(errors, -step, layers[layer][inputs.length]);
      errors = inputErrors;
    }
  }

  /** The input, and what each layer makes of it. */
  private float[][] activations(float[] input) {
    float[][] activations = new float[layers.length + 1][];
    activations[0] = input;
    for (int layer = 0; layer < layers.length; layer++) {
      float[] inputs = activations[layer];
      float[] sums = layers[layer][inputs.length].clone();
      for (int i = 0; i < inputs.length; i++) {
        if (inputs[i] != 0) {
          addScaled(layers[layer][i], inputs[i], sums);
        }
      }
      for (int unit = 0; unit < sums.length && layer + 1 < layers.length; unit++) {
        sums[unit] = Math.max(0, sums[unit]);
      }
      activations[layer + 1] = sums;
    }
    toProbabilities(activations[layers.length]);
    return activations;
  }

  /** A class that is hopeless gets 0, which saves the exponential and keeps denormals out. */
  private static void toProbabilities(float[] scores) {
    float most = Float.NEGATIVE_INFINITY;
    for (float score : scores) {
      most = score > most ? score : most;
    }
    float sum = 0;
    for (int i = 0; i < scores.length; i++) {
      scores[i] = scores[i] < most - 12 ? 0 : (float) Math.exp(scores[i] - most);
      sum += scores[i];
    }
    for (int i = 0; i < scores.length; i++) {
      scores[i] /= sum;
    }
  }

  private static void addScaled(float[] values, float factor, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  private static float dot(float[] one, float[] other) {
    float even = 0;
    float odd = 0;
    int i = 0;
    for (; i + 1 < one.length; i += 2) {
      even += one[i] * other[i];
      odd += one[i + 1] * other[i + 1];
    }
    return even + odd + (i < one.length ? one[i] * other[i] : 0);
  }

  private static String line(float[] row) {
    return IntStream.range(0, row.length)
        .mapToObj(i -> String.format(Locale.ROOT, "%.3f", row[i]))
        .collect(Collectors.joining(" ", "", "\n"));
  }

  private static float[][] rows(String text) {
    return text.lines()
        .filter(line -> !line.startsWith("#"))
        .map(Perceptron::row)
        .toArray(float[][]::new);
  }

  private static float[] row(String line) {
    String[] numbers = line.split(" ", -1);
    float[] row = new float[numbers.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = Float.parseFloat(numbers[i]);
    }
    return row;
  }
}
