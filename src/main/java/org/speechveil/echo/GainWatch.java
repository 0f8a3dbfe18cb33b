package org.speechveil.echo;

import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Notices an automatic gain control, as a gain that rises when the gate shuts and falls when it
 * opens. People who walk, and a hand on the amplifier, move the {@link EchoGain} too, but not in
 * step with the masker.
 */
final class GainWatch {
  private static final int BLOCK_FRAMES = Frames.ofMillis(240);

  /** The masker's level has stepped, and the gain has stepped the other way. */
  private static final double LEVEL_STEP_DB = 10;

  private static final double GAIN_STEP_DB = 6;

  /** One reading can be far out, so a step must show in this many in a row. */
  private static final int BLOCKS_TO_STEP = 2;

  private static final double ANCHOR_SMOOTHING = 0.2;

  /** A person may turn a knob against the masker twice, but hardly three times running. */
  private static final int STEPS_TO_BELIEVE = 3;

  /** A gain that falls this soon after the masker rose is no person's work, and counts twice. */
  private static final int PROMPT_BLOCKS = 5;

  /** While the fault holds the masker up nothing more can be seen, so it is tried again later. */
  private static final int MEMORY_FRAMES = 600 * Frames.PER_SECOND;

  private final Ducking ducking = new Ducking();
  private final EchoGain block = new EchoGain();
  private double played;
  private int frames;

  /** The masker's level before its last step, and the gain then. */
  private double anchorLevelDb = Double.NaN;

  private double anchorGainDb;
  private int blocksAway;
  private int blocksStepped;
  private int steps;
  private int framesToForget;
  private double stepDb;

  /** Takes every frame. */
  void tick() {
    framesToForget = Math.max(0, framesToForget - 1);
  }

  /**
   * Takes a frame that was cancelled and did not clip.
   *
   * @param playedPower the power that was played, as it now arrives
   */
  void update(RemovalMeter frame, double playedPower) {
    if (ducking.update(frame, playedPower)) {
      believe(ducking.deepestDb());
    }
    block.add(frame);
    played += playedPower;
    if (++frames < BLOCK_FRAMES) {
      return;
    }
    if (block.isOfEcho() && played > 0) {
      read(Levels.db(played), Levels.db(block.heard() / played));
    }
    block.clear();
    played = 0;
    frames = 0;
  }

  boolean found() {
    return framesToForget > 0;
  }

  /** The step of the gain that gave it away. */
  double stepDb() {
    return stepDb;
  }

  private void read(double levelDb, double gainDb) {
    double levelStep = levelDb - anchorLevelDb;
    double gainStep = gainDb - anchorGainDb;
    if (Math.abs(levelStep) > LEVEL_STEP_DB) {
      blocksAway = Math.min(blocksAway + 1, PROMPT_BLOCKS + 1);
      blocksStepped = -Math.signum(levelStep) * gainStep > GAIN_STEP_DB ? blocksStepped + 1 : 0;
      if (blocksStepped < BLOCKS_TO_STEP) {
        return;
      }
      boolean prompt = levelStep > 0 && blocksAway <= PROMPT_BLOCKS;
      steps = Math.min(steps + (prompt ? 2 : 1), STEPS_TO_BELIEVE);
      if (steps == STEPS_TO_BELIEVE) {
        believe(gainStep);
      }
    } else if (Math.abs(levelStep) > LEVEL_STEP_DB / 2) {
      return;
    } else if (blocksAway > PROMPT_BLOCKS) {
      steps = 0;
    }
    boolean afresh = blocksStepped == BLOCKS_TO_STEP || Double.isNaN(levelStep);
    anchorLevelDb = afresh ? levelDb : anchorLevelDb + ANCHOR_SMOOTHING * levelStep;
    anchorGainDb = afresh ? gainDb : anchorGainDb + ANCHOR_SMOOTHING * gainStep;
    blocksAway = 0;
    blocksStepped = 0;
  }

  private void believe(double gainStepDb) {
    stepDb = Math.abs(gainStepDb);
    framesToForget = MEMORY_FRAMES;
  }
}
