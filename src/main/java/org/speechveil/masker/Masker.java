package org.speechveil.masker;

import org.speechveil.Internal;

/** An endless masking sound for each loudspeaker. One thread may use an instance. */
public interface Masker {
  /** The number of loudspeakers. */
  int channels();

  /**
   * Writes the next 10 ms frame of each loudspeaker, without allocating. The channels are
   * independent, and each has a long-term RMS of its {@link #gain}.
   */
  void next(float[][] frames);

  /** The long-term RMS that a channel should have: 1, unless its loudspeaker is trimmed. */
  @Internal
  default double gain(int channel) {
    return 1;
  }
}
