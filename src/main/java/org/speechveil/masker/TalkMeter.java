package org.speechveil.masker;

import java.util.Arrays;
import org.speechveil.Internal;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Tells when talk stays louder than the masker can cover. It cuts the speech into blocks of half a
 * second, pauses left out, and reads the level that five of the last twelve blocks reach. So a
 * cough or a loud word does not count, but a loud talker who shares the floor with a soft one does.
 *
 * <p>The listening stage calls {@link #accept}, which allocates nothing. Any thread may ask for
 * {@link #excessDb}.
 */
@Internal
public final class TalkMeter {
  private static final int BLOCK_FRAMES = Frames.ofMillis(500);
  private static final int BLOCKS = 12;

  /** Fewer would warn sooner, and take a fit of coughing for an argument. */
  private static final int LOUD_BLOCKS = 5;

  /** An excess outlasts its last loud block by a breath, so that the verdict does not flicker. */
  private static final int HOLD_FRAMES = 4 * Frames.PER_SECOND;

  /** After so long a silence the blocks are dropped, or a day's coughs would add up. */
  private static final int FORGET_FRAMES = 20 * Frames.PER_SECOND;

  private final double limitDbfs;

  /** The latest blocks' levels, each less the boost that was then in force. */
  private final double[] blocksDbfs = new double[BLOCKS];

  private int nextBlock;
  private double blockEnergy;
  private int blockFrames;
  private int silentFrames;
  private int heldFrames;
  private volatile double excessDb;

  public TalkMeter(FollowerSettings settings) {
    limitDbfs = settings.limitDbfs();
    forget();
  }

  /**
   * Takes one frame.
   *
   * @param talkerDbfs the frame's level at the microphone, with the echo removed
   * @param boostDb how far the masker is above the level for which the limit was measured
   */
  public void accept(boolean speech, double talkerDbfs, double boostDb) {
    if (heldFrames > 0 && --heldFrames == 0) {
      excessDb = 0;
      startBlock();
    }
    if (speech && !Double.isNaN(talkerDbfs)) {
      silentFrames = 0;
      blockEnergy += Levels.powerRatio(Math.min(talkerDbfs, 0) - boostDb);
      if (++blockFrames == BLOCK_FRAMES) {
        endBlock();
      }
    } else if (silentFrames < FORGET_FRAMES && ++silentFrames == FORGET_FRAMES) {
      forget();
    }
  }

  /** By how much the talk has stayed above the limit, after the boost; 0 if it has not. */
  public double excessDb() {
    return excessDb;
  }

  /**
   * The reading that is held against the limit, or negative infinity until there has been enough
   * speech. For the thread that calls {@link #accept}.
   */
  public double sustainedDbfs() {
    double sustained = Double.NEGATIVE_INFINITY;
    for (double candidate : blocksDbfs) {
      int asLoud = 0;
      for (double block : blocksDbfs) {
        asLoud += block >= candidate ? 1 : 0;
      }
      if (asLoud >= LOUD_BLOCKS) {
        sustained = Math.max(sustained, candidate);
      }
    }
    return sustained;
  }

  private void endBlock() {
    double blockDbfs = Levels.db(blockEnergy / BLOCK_FRAMES);
    blocksDbfs[nextBlock] = blockDbfs;
    nextBlock = (nextBlock + 1) % BLOCKS;
    startBlock();
    double overDb = sustainedDbfs() - limitDbfs;
    if (blockDbfs > limitDbfs && overDb > 0) {
      excessDb = overDb;
      heldFrames = HOLD_FRAMES;
    }
  }

  private void forget() {
    Arrays.fill(blocksDbfs, Double.NEGATIVE_INFINITY);
    startBlock();
  }

  private void startBlock() {
    blockEnergy = 0;
    blockFrames = 0;
  }
}
