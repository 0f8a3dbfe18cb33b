package org.speechveil.echo;

import org.speechveil.dsp.Levels;

/**
 * The microphone's projection on the predicted echo over some frames, which talkers do not move.
 */
final class EchoGain {
  /** The share of the microphone that must be echo for a gain to be read. */
  private static final double LEAST_ECHO_SHARE = 0.4;

  private double cross;
  private double echo;
  private double microphone;

  void add(RemovalMeter frame) {
    cross += frame.latestEcho() + frame.latestCross();
    echo += frame.latestEcho();
    microphone += frame.latestEcho() + 2 * frame.latestCross() + frame.latestError();
  }

  void clear() {
    cross = 0;
    echo = 0;
    microphone = 0;
  }

  boolean isOfEcho() {
    return heard() > LEAST_ECHO_SHARE * microphone;
  }

  /** The summed power of the echo that was really heard. */
  double heard() {
    return cross * Math.abs(cross) / echo;
  }

  double overPredictedDb() {
    return Levels.db(heard() / echo);
  }
}
