package org.speechveil.detect;

/** Lets the training, in another package, see what the network sees. */
public final class NetworkInputs {
  public static final int COUNT = TalkerFeatures.COUNT;

  private NetworkInputs() {}

  /** Those of the latest frame. Read only. */
  public static float[] of(SpeechAnalyser analyser) {
    return analyser.features().values;
  }
}
