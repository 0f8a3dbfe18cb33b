package org.speechveil.echo;

import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Measures how loudly one loudspeaker reaches the microphone.
 *
 * <p>The canceller's own gain cannot be trusted for that: it lags behind a change, and a filter
 * that learns nothing keeps what it had. So the predicted echo ŷ is used as a matched filter. The
 * share of it that is really in the microphone is g = 1 + Σw⟨e, ŷ⟩ / Σw⟨ŷ, ŷ⟩, where e is the error
 * and w its inverse power, so that pauses count for more than talk. A reading is the filter's gain
 * times g². A wrong filter can only make it too low, which is the safe side.
 */
final class PathMeter {
  /** A shorter reading would not span a syllable of the masker. */
  private static final int LEAST_FRAMES = Frames.ofMillis(200);

  /** The sum of the frames' signal-to-noise ratios that measures g to about a tenth. */
  private static final double ENOUGH = 2.5;

  /** No frame counts as cleaner than 15 dB, so that one pause cannot make a whole reading. */
  private static final double LEAST_ERROR_SHARE = 0.03;

  /** The microphone is too quiet in a frame if it holds 8 dB less than the echo alone should. */
  private static final double TOO_QUIET = Levels.powerRatio(-8);

  /** The masker's own dips and the room's colour make a healthy frame look so now and then. */
  private static final double TOO_QUIET_SHARE = 0.6;

  private static final int FIRST_BAND = Bands.of(Bands.bin(250));
  private static final int FIRST_TREBLE_BAND = Bands.of(Bands.bin(2200));
  private static final int END_BAND = Bands.of(Bands.bin(6000));

  private final int channel;
  private final float[] bandGains = new float[Bands.COUNT];
  private double cross;
  private double predicted;
  private double expected;
  private long frames;
  private long quietFrames;

  /** A silence that began in the last reading counts towards the length of this one. */
  private long quietRun;

  private double gain;
  private double trebleGain;
  private boolean tooQuiet;

  PathMeter(int channel) {
    this.channel = channel;
  }

  /**
   * Takes a frame in which the loudspeaker should be sounding, and tells whether it ends a reading.
   * A reading lasts as long as it takes to be sure of a healthy path.
   *
   * @param expectedPower the echo that a healthy path would give, or 0 if none is known
   */
  boolean accept(PathEvidence paths, float[] error, double errorPower, double expectedPower) {
    double echoPower = paths.locked() ? Levels.power(paths.predictedEcho(channel)) : 0;
    double product = paths.locked() ? meanProduct(paths.predictedEcho(channel), error) : 0;
    double weight = 1 / (errorPower + LEAST_ERROR_SHARE * echoPower + Levels.TINY);
    cross += weight * product;
    predicted += weight * echoPower;
    expected += weight * expectedPower;
    boolean quiet = errorPower + 2 * product + echoPower < TOO_QUIET * expectedPower;
    quietFrames += quiet ? 1 : 0;
    quietRun = quiet ? quietRun + 1 : 0;
    if (Math.max(++frames, quietRun) < LEAST_FRAMES || Math.max(predicted, expected) < ENOUGH) {
      return false;
    }
    double share = predicted > 0 && paths.locked() ? Math.max(0, 1 + cross / predicted) : 0;
    paths.bandGains(channel, bandGains);
    gain = share * share * mean(FIRST_BAND);
    trebleGain = share * share * mean(FIRST_TREBLE_BAND);
    tooQuiet = quietFrames > TOO_QUIET_SHARE * frames;
    long unreported = tooQuiet ? 0 : quietRun;
    restart();
    quietRun = unreported;
    return true;
  }

  /** Drops the reading that is under way. */
  void restart() {
    cross = 0;
    predicted = 0;
    expected = 0;
    frames = 0;
    quietFrames = 0;
    quietRun = 0;
  }

  /** The latest reading, as a power ratio. */
  double gain() {
    return gain;
  }

  double trebleGain() {
    return trebleGain;
  }

  /** Whether the microphone was quieter than a healthy loudspeaker would make it in any room. */
  boolean tooQuiet() {
    return tooQuiet;
  }

  private double mean(int firstBand) {
    double sum = 0;
    for (int band = firstBand; band < END_BAND; band++) {
      sum += bandGains[band];
    }
    return sum / (END_BAND - firstBand);
  }

  private static double meanProduct(float[] a, float[] b) {
    float sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum / a.length;
  }
}
