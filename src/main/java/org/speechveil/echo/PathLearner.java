package org.speechveil.echo;

import java.util.Optional;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Holds what one path should measure. Until it has a baseline, that is the best that has been read
 * so far. Once that stops growing, the mean of the readings since becomes the baseline: the best of
 * a faint path's scattered readings lies too high.
 */
final class PathLearner {
  private static final int READINGS_TO_HEAR = 3;
  private static final double SMOOTHING = 0.25;

  /** The path is steady once it has gained less than this in so much sound. */
  private static final double GROWTH = Levels.powerRatio(0.5);

  private static final int STEADY_FRAMES = 3 * Frames.PER_SECOND;

  private static final int STEADY_READINGS = 8;

  /** A mean further under the best than this is a decline, and no baseline. */
  private static final double STEADY_SHARE = Levels.powerRatio(-4);

  private volatile double gain;
  private volatile double trebleGain;
  private volatile boolean settled;
  private double smoothed;
  private double smoothedTreble;
  private double gainAtLastGrowth;
  private long grewAtFrame;
  private int readings;
  private int steadyReadings;
  private double mean;
  private double meanTreble;

  /** Starts from a stored baseline, or afresh. */
  void reset(Optional<PathBaseline> baseline) {
    settled = false;
    gain = baseline.isPresent() ? Levels.powerRatio(baseline.get().gainDb()) : 0;
    trebleGain = baseline.isPresent() ? Levels.powerRatio(baseline.get().trebleDb()) : 0;
    settled = baseline.isPresent();
    gainAtLastGrowth = 0;
    readings = 0;
  }

  /**
   * Takes a reading.
   *
   * @param clear whether the filter has a path here that chance cannot explain
   * @param soundFrames a clock that runs while the loudspeaker plays
   */
  void learn(PathMeter meter, boolean clear, long soundFrames) {
    if (settled) {
      return;
    }
    readings = clear && meter.gain() > 0 ? readings + 1 : 0;
    double step = readings <= 1 ? 1 : SMOOTHING;
    smoothed += step * (meter.gain() - smoothed);
    smoothedTreble += step * (meter.trebleGain() - smoothedTreble);
    if (readings >= READINGS_TO_HEAR && smoothed > gain) {
      trebleGain = smoothedTreble;
      gain = smoothed;
    }
    if (readings < READINGS_TO_HEAR || gain > GROWTH * gainAtLastGrowth) {
      gainAtLastGrowth = gain;
      grewAtFrame = soundFrames;
      steadyReadings = 0;
    }
    steadyReadings++;
    mean += (meter.gain() - mean) / steadyReadings;
    meanTreble += (meter.trebleGain() - meanTreble) / steadyReadings;
    if (gain > 0
        && soundFrames - grewAtFrame >= STEADY_FRAMES
        && steadyReadings >= STEADY_READINGS
        && mean > STEADY_SHARE * gain) {
      trebleGain = meanTreble;
      gain = mean;
      settled = true;
    }
  }

  /** The power gain that is expected, or 0 if the loudspeaker has never been heard. */
  double gain() {
    return gain;
  }

  double trebleGain() {
    return trebleGain;
  }

  boolean settled() {
    return settled;
  }

  /** Allocates, so it is not for the audio threads. */
  Optional<PathBaseline> baseline() {
    return settled
        ? Optional.of(new PathBaseline(Levels.db(gain), Levels.db(trebleGain)))
        : Optional.empty();
  }
}
