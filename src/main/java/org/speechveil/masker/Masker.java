package org.speechveil.masker;

/** An endless masking sound for each loudspeaker. One thread may use an instance. */
public interface Masker {
  /** The number of loudspeakers. */
  int channels();

  /**
   * Writes the next 10 ms frame of each loudspeaker, without allocating. The channels are
   * independent, and each has a long-term RMS of 1 before its loudspeaker's trim.
   */
  void next(float[][] frames);
}
