package org.speechveil.detect;

import org.speechveil.Internal;

/** What the detectors found in the latest frame. */
public interface Cues {
  /** Whether there is any sound above the floor. This is the earliest sign, and the least sure. */
  boolean sound();

  /** The mean square of the frame's sound above the floor. */
  double power();

  /** Whether there are signs of a voice's harmonics. Clatter shows them now and then. */
  boolean faintlyVoiced();

  /** Whether a voice's harmonics are heard. */
  boolean voiced();

  /** Whether the nucleus of a syllable has just been passed. A knock has one too. */
  boolean nucleus();

  /** Whether there is a {@link #nucleus}, and it swelled and held as a knock does not. */
  boolean sustainedNucleus();

  /** The part of {@link #sound} that the spectrum alone shows, with no delay. */
  @Internal
  default boolean overFloor() {
    return sound();
  }

  /** Whether the endpoint logic is between a start and an end. */
  @Internal
  default boolean inUtterance() {
    return false;
  }

  /** The network's chance that somebody spoke in the last tenth of a second, or NaN without it. */
  @Internal
  default double talkerChance() {
    return Double.NaN;
  }

  /** The mean square of the masker at the microphone, before it was cancelled. */
  @Internal
  default double echoPower() {
    return 0;
  }

  /** As {@link org.speechveil.dsp.EchoEstimate#restlessness}. */
  @Internal
  default double restlessness() {
    return 0;
  }
}
