package org.speechveil.pipeline;

import java.util.Arrays;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Measures the room's own noise in rough octaves, twice a second: in each, the quietest twentieth
 * of a second of what the canceller left. Sums and differences of neighbouring samples (the Haar
 * transform) part the octaves well enough for this, at next to no cost.
 */
final class Background {
  /** From 4 to 8 kHz down to everything under 250 Hz. */
  static final int OCTAVES = Baseline.OCTAVES;

  private static final int SLICE_FRAMES = 5;
  private static final int SLICES = 10;

  /**
   * What the canceller leaves looks like noise, so an octave counts only where it took little out.
   */
  private static final double LEFTOVER_SHARE = Levels.powerRatio(-6);

  /**
   * Under the full level it counts too where it is this far over what was left at that level,
   * scaled down. At the full level, that much more is a change in the room.
   */
  private static final double LEFTOVER_MARGIN = Levels.powerRatio(8);

  /** The room rings on after the masker falls, and is taken to lose this much in a frame. */
  private static final double RINGING = Levels.gain(-0.3);

  /** The top octave of a hiss varies by less than this, and that of any voice by far more. */
  private static final double STEADY = Levels.powerRatio(3);

  /** A card gives zeros while it starts. They are no room. */
  private static final double LEAST_POWER = Levels.powerRatio(-110);

  private final float[] scratch = new float[Frames.SIZE];
  private final double[] rawPower = new double[OCTAVES];
  private final double[] leftPower = new double[OCTAVES];
  private final double[] least = new double[OCTAVES];
  private final double[] leastPure = new double[OCTAVES];
  private final double[] levelsDb = new double[OCTAVES];
  private final double[] pureLevelsDb = new double[OCTAVES];
  private final double[] leftoverAtUnitGain = new double[OCTAVES];
  private double ringingGain;
  private double loudGain;
  private double mostTreble;
  private boolean steady;
  private boolean impure;
  private int frames;

  Background() {
    Arrays.fill(leftoverAtUnitGain, Double.POSITIVE_INFINITY);
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(leastPure, Double.POSITIVE_INFINITY);
  }

  /** Takes a frame before the echo is cancelled. */
  void acceptRaw(float[] frame) {
    addOctaves(frame, rawPower);
  }

  /**
   * Takes the same frame afterwards, and tells whether it ends a measurement.
   *
   * @param pure whether nobody talks, and our own sound is either absent or being cancelled
   * @param gain the masker's RMS
   * @param loud whether that is its full level
   */
  boolean acceptCancelled(float[] frame, boolean pure, double gain, boolean loud) {
    ringingGain = Math.max(gain, RINGING * ringingGain + Levels.TINY);
    loudGain = loud ? Math.min(loudGain, gain) : 0;
    addOctaves(frame, leftPower);
    impure |= !pure;
    if (++frames % SLICE_FRAMES == 0) {
      endSlice(loud);
    }
    if (frames < SLICES * SLICE_FRAMES) {
      return false;
    }
    frames = 0;
    steady = mostTreble < STEADY * least[0];
    mostTreble = 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
      levelsDb[octave] = Levels.db(least[octave]);
      pureLevelsDb[octave] = Levels.db(leastPure[octave]);
      if (loudGain > 0) {
        leftoverAtUnitGain[octave] = least[octave] / (loudGain * loudGain);
      }
      least[octave] = Double.POSITIVE_INFINITY;
      leastPure[octave] = Double.POSITIVE_INFINITY;
    }
    loudGain = Double.POSITIVE_INFINITY;
    return true;
  }

  /** The noise in dBFS, or something above it if the room was never quiet. */
  double levelDb(int octave) {
    return levelsDb[octave];
  }

  /** The noise in dBFS, or infinity if it was not heard by itself. */
  double pureLevelDb(int octave) {
    return pureLevelsDb[octave];
  }

  /** Whether the noise is surely under a level, though it may not have been heard by itself. */
  boolean isUnder(int octave, double dbfs) {
    return levelsDb[octave] > Levels.db(LEAST_POWER) && levelsDb[octave] < dbfs;
  }

  /** Whether there was nothing but even noise. */
  boolean steady() {
    return steady;
  }

  private void endSlice(boolean loud) {
    mostTreble = Math.max(mostTreble, leftPower[0] / (SLICE_FRAMES * Frames.SIZE));
    for (int octave = 0; octave < OCTAVES; octave++) {
      double power = leftPower[octave] / (SLICE_FRAMES * Frames.SIZE);
      least[octave] = Math.min(least[octave], power);
      boolean overLeftover =
          leftPower[octave] > LEFTOVER_SHARE * rawPower[octave]
              || (!loud
                  && power
                      > LEFTOVER_MARGIN * leftoverAtUnitGain[octave] * ringingGain * ringingGain);
      if (!impure && power > LEAST_POWER && overLeftover) {
        leastPure[octave] = Math.min(leastPure[octave], power);
      }
      rawPower[octave] = 0;
      leftPower[octave] = 0;
    }
    impure = false;
  }

  private void addOctaves(float[] frame, double[] energies) {
    float[] sums = frame;
    int count = Frames.SIZE;
    double scale = 1;
    for (int octave = 0; octave < OCTAVES - 1; octave++) {
      count /= 2;
      scale /= 2;
      float energy = 0;
      for (int i = 0; i < count; i++) {
        float difference = sums[2 * i] - sums[2 * i + 1];
        scratch[i] = sums[2 * i] + sums[2 * i + 1];
        energy += difference * difference;
      }
      energies[octave] += scale * energy;
      sums = scratch;
    }
    energies[OCTAVES - 1] += scale * count * Levels.power(scratch, 0, count);
  }
}
