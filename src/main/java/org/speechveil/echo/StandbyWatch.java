package org.speechveil.echo;

import org.speechveil.dsp.Frames;

/**
 * Notices an amplifier with an automatic standby: silent when the masker rises, and sounding a few
 * seconds later. It would leak the start of every turn and look healthy in between. Once may be
 * somebody switching it on; twice is a habit, and the masker is then held up to keep it awake.
 */
final class StandbyWatch {
  private static final int LEAST_WAKING_FRAMES = Frames.ofMillis(300);
  private static final int MOST_WAKING_FRAMES = 8 * Frames.PER_SECOND;

  /** A silence that starts later than this after the rise has another cause. */
  private static final int RISE_FRAMES = Frames.PER_SECOND;

  /** How long a late waking is remembered. The masker then falls, and the test is repeated. */
  private static final int MEMORY_FRAMES = 10 * 60 * Frames.PER_SECOND;

  private long loudFrames;
  private boolean waking;
  private boolean wasShort;
  private int muteFrames;
  private int memoryFrames;
  private volatile boolean sleeps;

  /**
   * Takes a frame in which the loudspeaker should be sounding.
   *
   * @param mute whether the microphone shows for certain that it is not
   */
  void observe(boolean loud, boolean runningShort, boolean mute) {
    loudFrames = loud ? loudFrames + 1 : 0;
    if (runningShort && !wasShort) {
      waking = loudFrames < RISE_FRAMES;
      muteFrames = 0;
    }
    wasShort = runningShort;
    waking &= loudFrames < MOST_WAKING_FRAMES;
    muteFrames += waking && mute ? 1 : 0;
    if (waking && !runningShort) {
      waking = false;
      if (muteFrames >= LEAST_WAKING_FRAMES) {
        sleeps = memoryFrames > 0;
        memoryFrames = 2 * MEMORY_FRAMES;
      }
    }
    memoryFrames = Math.max(0, memoryFrames - 1);
    if (sleeps && memoryFrames < MEMORY_FRAMES) {
      sleeps = false;
    }
  }

  void observeSilence() {
    loudFrames = 0;
  }

  void reset() {
    sleeps = false;
    waking = false;
    memoryFrames = 0;
  }

  /** Any thread may ask. */
  boolean sleeps() {
    return sleeps;
  }
}
