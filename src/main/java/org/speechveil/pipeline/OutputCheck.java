package org.speechveil.pipeline;

import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * The last step before one loudspeaker: compares what is leaving with what was asked for, and puts
 * noise in its place when far too little is. It trusts nothing that came before it.
 */
final class OutputCheck {
  /** The plain style's noise may lie 60 dB under its voices, and a pause holds nothing else. */
  private static final double SILENT = Levels.powerRatio(-80);

  private static final int SILENT_FRAMES = Frames.ofMillis(50);

  /** Over a stretch longer than any pause of one voice, the level must be roughly right. */
  private static final double WEAK = Levels.powerRatio(-10);

  private static final int STRETCH_FRAMES = 2 * Frames.PER_SECOND;

  /** The limiter holds anything louder down, and the noise's peaks stay under its ceiling. */
  private static final double LOUDEST_RMS = 0.25;

  private final FallbackNoise noise = new FallbackNoise();
  private final Failures failures;
  private int silentFrames;
  private int frames;
  private double shareSum;
  private boolean weak;

  OutputCheck(Failures failures) {
    this.failures = failures;
  }

  /** Works in place on a frame that should have about the given RMS. */
  void process(float[] frame, double rms) {
    if (rms == 0) {
      return;
    }
    double expected = Math.min(rms, LOUDEST_RMS);
    double share = Levels.power(frame) / (expected * expected);
    silentFrames = share > SILENT ? 0 : Math.min(silentFrames + 1, SILENT_FRAMES);
    shareSum += share;
    if (++frames == STRETCH_FRAMES) {
      weak = !(shareSum > WEAK * frames);
      frames = 0;
      shareSum = 0;
    }
    if (weak || silentFrames == SILENT_FRAMES) {
      failures.recordWrongSound();
      noise.fill(frame, expected);
    }
  }
}
