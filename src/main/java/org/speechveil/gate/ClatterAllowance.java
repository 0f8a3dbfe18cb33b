package org.speechveil.gate;

import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.Tuning.Timing;

/**
 * Limits how much masking unconfirmed sounds may cause. Opening on every sound gives the earliest
 * start, but typing would then hold the gate open. So such openings draw on an allowance that
 * refills slowly. Once it is spent, only a talker or a sound louder than the clatter opens the
 * gate.
 */
final class ClatterAllowance {
  /** With less than this left, an opening would be too short to cover a word's start. */
  private static final double OPENING_FRAMES = Frames.ofMillis(300);

  /** A louder sound gets this long to show a syllable, even when nothing is left. */
  private static final int OVERDRAFT_FRAMES = Frames.ofMillis(350);

  private static final double LOUDER = Levels.powerRatio(6);

  /** The clatter's remembered peak falls by 3 dB a second. */
  private static final double FORGETTING = Levels.powerRatio(-3.0 / Frames.PER_SECOND);

  private double frames = Timing.ALLOWANCE_FRAMES;
  private double spentFrames;
  private int overdraftFrames;
  private double clatterPower;
  private double suspectPower;

  /** Whether a sound of this power is worth opening for. */
  boolean worthOpening(double power) {
    return frames >= OPENING_FRAMES || power > LOUDER * clatterPower;
  }

  /** Whether an opening may be drawn out for a sound of this power. */
  boolean worthKeeping(double power) {
    return frames > 0 || (power > LOUDER * clatterPower && overdraftFrames < OVERDRAFT_FRAMES);
  }

  /** Accounts for a frame in which the gate was open on suspicion alone. */
  void spend(double power) {
    overdraftFrames += frames > 0 ? 0 : 1;
    spentFrames += Math.min(1, frames);
    frames = Math.max(0, frames - 1);
    suspectPower = Math.max(suspectPower, power);
  }

  /**
   * Accounts for a frame in which the gate was shut. What was suspected is now known as clatter.
   */
  void rest(double power) {
    frames = Math.min(Timing.ALLOWANCE_FRAMES, frames + Timing.ALLOWANCE_REFILL);
    clatterPower = Math.max(clatterPower * FORGETTING, Math.max(suspectPower, power));
    spentFrames = 0;
    suspectPower = 0;
    overdraftFrames = 0;
  }

  /** Accounts for a frame in which the gate was open for speech. Clatter in its pauses counts. */
  void hold(double power, boolean clatter) {
    frames =
        clatter
            ? Math.max(0, frames - 1)
            : Math.min(Timing.ALLOWANCE_FRAMES, frames + Timing.ALLOWANCE_REFILL);
    clatterPower = Math.max(clatterPower * FORGETTING, clatter ? power : 0);
  }

  /** The suspicion was right, so the present opening does not count. */
  void refund() {
    frames = Math.min(Timing.ALLOWANCE_FRAMES, frames + spentFrames);
    spentFrames = 0;
    suspectPower = 0;
    overdraftFrames = 0;
  }
}
