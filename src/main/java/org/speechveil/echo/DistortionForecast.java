package org.speechveil.echo;

import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Foresees when one loudspeaker's distortion will reach the microphone. Saturation adds mostly the
 * cube of the signal, so this follows the power of the cube through the room's decay, beside the
 * power of the signal itself. Only their ratio's course in time is used, never its size.
 */
final class DistortionForecast {
  private static final int FRAMES_PER_PARTITION = EchoPath.PARTITION_TAPS / Frames.SIZE;

  /** The room's response, frame by frame. */
  private final double[] energies;

  /** Newest first. */
  private final double[] cubed;

  private final double[] linear;

  DistortionForecast(int partitions) {
    energies = new double[FRAMES_PER_PARTITION * partitions];
    cubed = new double[energies.length + 2];
    linear = new double[cubed.length];
  }

  void push(float[] played) {
    double sixth = 0;
    double second = 0;
    for (float sample : played) {
      double square = sample * sample;
      sixth += square * square * square;
      second += square;
    }
    System.arraycopy(cubed, 0, cubed, 1, cubed.length - 1);
    System.arraycopy(linear, 0, linear, 1, linear.length - 1);
    cubed[0] = sixth;
    linear[0] = second;
  }

  /** Notes a part of the room's response. */
  void setResponse(int partition, float[] taps) {
    for (int i = 0; i < FRAMES_PER_PARTITION; i++) {
      energies[FRAMES_PER_PARTITION * partition + i] =
          Levels.power(taps, i * Frames.SIZE, (i + 1) * Frames.SIZE);
    }
  }

  double cubedPower() {
    return throughRoom(cubed);
  }

  double linearPower() {
    return throughRoom(linear);
  }

  private double throughRoom(double[] powers) {
    double sum = 0;
    for (int age = 0; age < energies.length; age++) {
      // A frame's echo straddles two frames, and so does the detectors' window.
      sum += energies[age] * (powers[age] + 2 * powers[age + 1] + powers[age + 2]);
    }
    return sum;
  }
}
