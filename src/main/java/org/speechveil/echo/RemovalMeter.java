package org.speechveil.echo;

import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.Tuning.Filter;

/** Weighs the predicted echo against the error, over the last eighth of a second. */
final class RemovalMeter {
  private static final double SMOOTHING = 0.08;

  /** The echo removed shows only in pauses, so the figure rises at once and falls slowly. */
  private static final double RISE = 0.05;

  private static final double FALL = 0.0002;

  private double cross;
  private double echoPower;
  private double errorPower;
  private double missedPower;
  private double removedDb;
  private double latestCross;
  private double latestEcho;
  private double latestError;

  void reset() {
    cross = 0;
    echoPower = 0;
    removedDb = 0;
  }

  /**
   * Takes a frame.
   *
   * @param missed the mean square by which the filter expects its prediction to be wrong
   */
  void update(float[] echo, float[] error, double missed, boolean loud) {
    float product = 0;
    float echoSum = 0;
    float errorSum = 0;
    for (int i = 0; i < Frames.SIZE; i++) {
      product += echo[i] * error[i];
      echoSum += echo[i] * echo[i];
      errorSum += error[i] * error[i];
    }
    latestCross = product / Frames.SIZE;
    latestEcho = echoSum / Frames.SIZE + Levels.TINY;
    latestError = errorSum / Frames.SIZE + Levels.TINY;
    cross += SMOOTHING * (latestCross - cross);
    echoPower += SMOOTHING * (latestEcho - echoPower);
    errorPower += SMOOTHING * (latestError - errorPower);
    missedPower += SMOOTHING * (missed - missedPower);
    if (loud) {
      double db = Levels.db(1 + echoPower / errorPower);
      removedDb += (db > removedDb ? RISE : FALL) * (db - removedDb);
    }
  }

  /**
   * Whether subtracting the prediction adds more than it takes away: under half of it is in the
   * microphone. The path has then jumped or gone, or the filter has diverged. A filter that is
   * still learning a faint echo also does harm, but no more than it expects to.
   */
  boolean broken() {
    return !(cross > -0.5 * echoPower
        || cross > -Filter.EXPECTED_HARM * missedPower
        || cross > -Filter.LEAST_HARM * errorPower);
  }

  /** Whether this share of the error is more than the whole echo that the filter knows. */
  boolean outweighsEcho(double shareOfError) {
    return shareOfError * errorPower > echoPower;
  }

  /** The latest frame's mean product of prediction and error. */
  double latestCross() {
    return latestCross;
  }

  double latestEcho() {
    return latestEcho;
  }

  double latestError() {
    return latestError;
  }

  double removedDb() {
    return removedDb;
  }
}
