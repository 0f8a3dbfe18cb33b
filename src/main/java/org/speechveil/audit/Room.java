package org.speechveil.audit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.Windows;

/**
 * A simulated meeting room that feeds loudspeakers back to a microphone. Played frames wait in the
 * cards, leave on the loudspeakers' own clock, may be distorted, and then reverberate.
 */
public final class Room {
  private static final int CAPACITY = 1 << 16;
  private static final int HALF_TAPS = 24;
  private static final int PHASES = 2048;
  private static final float[][] KERNELS = new float[PHASES + 1][];

  static {
    for (int phase = 0; phase <= PHASES; phase++) {
      KERNELS[phase] = new float[2 * HALF_TAPS];
      for (int tap = 0; tap < 2 * HALF_TAPS; tap++) {
        double offset = tap - (HALF_TAPS - 1) - (double) phase / PHASES;
        KERNELS[phase][tap] = (float) Windows.sinc(offset, 1, HALF_TAPS + 1.0);
      }
    }
  }

  private final float[][] played;
  private final Convolver[] paths;
  private final float[] emitted = new float[Frames.SIZE];
  private long playedCount;
  private double position;
  private double step = 1;
  private double clipLevel = Double.POSITIVE_INFINITY;

  /**
   * A room with one response for each loudspeaker.
   *
   * @param delayMillis the time in both cards, 20 ms or more
   */
  public Room(double delayMillis, float[]... responses) {
    played = new float[responses.length][CAPACITY];
    paths = Arrays.stream(responses).map(Convolver::new).toArray(Convolver[]::new);
    addDelay(delayMillis);
  }

  /**
   * An impulse response of unit energy: the direct sound, then reflections that thicken into a
   * diffuse tail and lose their treble as they decay (after Polack, 1993).
   *
   * @param directDb the direct sound's energy over the reverberation's
   */
  public static float[] response(double reverbSeconds, double directDb, RandomGenerator random) {
    float[] response = new float[(int) (reverbSeconds * Frames.RATE)];
    int direct = 16;
    double dull = 0;
    for (int i = direct + 32; i < response.length; i++) {
      double seconds = (double) i / Frames.RATE;
      double density = Math.min(1, 0.02 + 400 * seconds * seconds);
      double reflection = random.nextDouble() < density ? random.nextGaussian() : 0;
      dull += (1 - 0.7 * seconds / reverbSeconds) * (reflection / Math.sqrt(density) - dull);
      response[i] = (float) (dull * Levels.gain(-60 * seconds / reverbSeconds));
    }
    Levels.scale(response, 1 / Math.sqrt(Levels.power(response) * response.length));
    response[direct] = (float) Levels.gain(directDb);
    Levels.scale(response, 1 / Math.sqrt(1 + Levels.powerRatio(directDb)));
    return response;
  }

  /** Lengthens or shortens the time in the cards, as a dropout does. */
  public void addDelay(double millis) {
    position -= millis * Frames.RATE / 1000;
  }

  /** Makes the loudspeakers' clock run fast or slow. */
  public void setDriftPpm(double ppm) {
    step = 1 + ppm * 1e-6;
  }

  /** Makes the loudspeakers saturate softly at an amplitude. */
  public void setClipLevel(double amplitude) {
    clipLevel = amplitude;
  }

  /** Moves a loudspeaker, or the furniture. */
  public void setResponse(int channel, float[] response) {
    paths[channel] = new Convolver(response);
  }

  /** The samples that the cards still hold. With drift, play a frame more or less to keep it. */
  public double queuedSamples() {
    return playedCount - position;
  }

  /** Hands the cards one frame for each loudspeaker. */
  public void play(float[][] frames) {
    for (int channel = 0; channel < played.length; channel++) {
      for (int i = 0; i < Frames.SIZE; i++) {
        played[channel][(int) (playedCount + i) & (CAPACITY - 1)] = frames[channel][i];
      }
    }
    playedCount += Frames.SIZE;
  }

  /** Adds the next frame of echo to a frame of the microphone. */
  public void addEcho(float[] microphone) {
    for (int channel = 0; channel < played.length; channel++) {
      for (int i = 0; i < Frames.SIZE; i++) {
        double sample = interpolate(played[channel], position + i * step);
        boolean linear = Double.isInfinite(clipLevel);
        emitted[i] = (float) (linear ? sample : clipLevel * Math.tanh(sample / clipLevel));
      }
      paths[channel].process(emitted);
      for (int i = 0; i < Frames.SIZE; i++) {
        microphone[i] += emitted[i];
      }
    }
    position += Frames.SIZE * step;
  }

  private static float interpolate(float[] ring, double at) {
    double whole = Math.floor(at);
    if (whole == at) {
      return ring[(int) (long) whole & (CAPACITY - 1)];
    }
    float[] kernel = KERNELS[(int) Math.round((at - whole) * PHASES)];
    int first = (int) (long) whole - (HALF_TAPS - 1);
    float sum = 0;
    for (int tap = 0; tap < kernel.length; tap++) {
      sum += kernel[tap] * ring[(first + tap) & (CAPACITY - 1)];
    }
    return sum;
  }
}
