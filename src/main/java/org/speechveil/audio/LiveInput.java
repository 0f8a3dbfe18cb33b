package org.speechveil.audio;

import java.util.Arrays;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Finds the input that a microphone is on, for {@code mono}. A mix of all inputs would lose 6 dB
 * for each doubling of their number, and a pair in opposite phase would cancel. It allocates
 * nothing.
 *
 * <p>The choice is final once the input has been live for a while. On many cards the inputs after
 * the second carry the card's own output, which sounds like a healthy room to everything that
 * follows, so they are taken only while the first two are dead.
 */
final class LiveInput {
  private static final int WINDOW_FRAMES = Frames.ofMillis(100);
  private static final int WINDOWS_TO_SETTLE = 30;
  private static final int PREFERRED_INPUTS = 2;

  /** Above the hiss of an empty socket, and below what a microphone hears of the masker. */
  private static final double LIVE_POWER = Levels.powerRatio(-70);

  /** Two microphones in one room differ by less, so the choice does not wander between them. */
  private static final double MARGIN = Levels.powerRatio(10);

  private final double[] sums;
  private final double[] squares;
  private int samples;
  private int frames;
  private int liveWindows;
  private int chosen;

  LiveInput(int channels) {
    sums = new double[channels];
    squares = new double[channels];
  }

  /** Takes an interleaved frame, and returns the input to use, counted from 0. */
  int choose(byte[] frame) {
    if (liveWindows < WINDOWS_TO_SETTLE && sums.length > 1) {
      int length = frame.length / Pcm16.BYTES / sums.length;
      for (int input = 0; input < sums.length; input++) {
        for (int i = 0; i < length; i++) {
          float sample = Pcm16.get(frame, i * sums.length + input);
          sums[input] += sample;
          squares[input] += sample * sample;
        }
      }
      samples += length;
      if (++frames == WINDOW_FRAMES) {
        decide();
      }
    }
    return chosen;
  }

  private void decide() {
    int best = strongest(PREFERRED_INPUTS);
    boolean preferred = power(best) >= LIVE_POWER;
    best = preferred ? best : strongest(sums.length);
    boolean clearlyStronger = power(best) > MARGIN * power(chosen);
    if (best != chosen && (clearlyStronger || (preferred && chosen >= PREFERRED_INPUTS))) {
      chosen = best;
      liveWindows = 0;
    }
    liveWindows += power(chosen) >= LIVE_POWER ? 1 : 0;
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    samples = 0;
    frames = 0;
  }

  private int strongest(int inputs) {
    int best = 0;
    for (int input = 1; input < inputs; input++) {
      best = power(input) > power(best) ? input : best;
    }
    return best;
  }

  /** Without the converter's offset, which an empty socket has too. */
  private double power(int input) {
    double mean = sums[input] / samples;
    return squares[input] / samples - mean * mean;
  }
}
