package org.speechveil.echo;

import static org.speechveil.echo.DeviceTrouble.CLOCK_MISMATCH;
import static org.speechveil.echo.DeviceTrouble.LATE_OUTPUT;

import org.jspecify.annotations.Nullable;
import org.speechveil.dsp.Frames;

/**
 * Looks for a loudspeaker that the filter has not found, where the filter cannot follow it: later
 * than half a second, or at another speed. It tries one guess at a time on the {@link Correlator}'s
 * last window, and believes a guess that fits several windows in a row.
 */
final class StraySearch {
  /** The masker as it would be if it left this many samples later, at this speed. */
  private record Guess(int lateSamples, double speed) {}

  /** Neighbouring reaches overlap, so that an echo is whole in one of them. */
  private static final int REACH = Correlator.LAGS - 5 * Frames.SIZE;

  private static final double[] SPEEDS = {
    1.001, 1.002, 1.003, 1.004, 1.005, 48 / 44.1, 1.5, 2, 3,
  };
  private static final int LATE_GUESSES = 4;
  private static final Guess[] GUESSES = new Guess[LATE_GUESSES + 2 * SPEEDS.length];

  static {
    for (int i = 0; i < LATE_GUESSES; i++) {
      GUESSES[i] = new Guess((i + 1) * REACH, 1);
    }
    for (int i = 0; i < SPEEDS.length; i++) {
      GUESSES[LATE_GUESSES + 2 * i] = new Guess(0, SPEEDS[i]);
      GUESSES[LATE_GUESSES + 2 * i + 1] = new Guess(0, 1 / SPEEDS[i]);
    }
  }

  /** A search tries every guess in each of its first windows, and then saves the processor. */
  private static final int EAGER_LOOKS = 10;

  /** A healthy room is found within this many looks, and is spared the search. */
  private static final int SPARED_LOOKS = 2;

  private static final int FRAMES_PER_GUESS = 2;
  private static final int LOOKS_TO_BELIEVE = 3;

  /** A guess must fit this much better than the masker as it was played. */
  private static final double MARGIN = 1.3;

  /** The masker reuses its sounds, so it can fit itself by chance, but not twice at one lag. */
  private static final int SAME_LAG = 6 * Frames.SIZE;

  /** A finding outlasts its evidence, since a wrong rate can carry the echo out of reach. */
  private static final int MEMORY_LOOKS = 600;

  /** It is dropped once the filter has cancelled the loudspeaker in this many looks. */
  private static final int MENDED_LOOKS = 5;

  private final Correlator correlator;
  private final int channels;
  private long playedEnd;
  private int looks;
  private int channel;
  private int nextGuess;
  private int guessesLeft;
  private int framesToGuess;
  private @Nullable Guess best;
  private double bestSigmas;
  private int bestLag;
  private int fits;
  private int looksToForget;
  private boolean late;
  private double figure;

  StraySearch(Correlator correlator, int channels) {
    this.correlator = correlator;
    this.channels = channels;
  }

  /** Takes each look of the correlator, and which loudspeakers the filter is not cancelling. */
  void looked(long playedCount, boolean[] missing) {
    playedEnd = playedCount;
    looksToForget =
        Math.max(0, looksToForget - (missing[channel] ? 1 : MEMORY_LOOKS / MENDED_LOOKS));
    guessesLeft = 0;
    if (bestFitsAgain()) {
      return;
    }
    if (looksToForget == 0 && (!missing[channel] || nextGuess == 0)) {
      chooseChannel(missing);
    }
    best = null;
    fits = 0;
    looks = missing[channel] ? Math.min(looks + 1, SPARED_LOOKS + EAGER_LOOKS) : 0;
    if (looks > SPARED_LOOKS) {
      guessesLeft = looks < SPARED_LOOKS + EAGER_LOOKS ? GUESSES.length : 1;
    }
  }

  /** Takes every frame in which the masker is up. The guesses are spread over them. */
  void step() {
    if (guessesLeft == 0 || --framesToGuess > 0) {
      return;
    }
    framesToGuess = FRAMES_PER_GUESS;
    guessesLeft--;
    Guess guess = GUESSES[nextGuess];
    nextGuess = (nextGuess + 1) % GUESSES.length;
    double sigmas = fit(guess);
    if (sigmas > (best == null ? 0 : bestSigmas)) {
      best = guess;
      bestSigmas = sigmas;
      bestLag = correlator.probedLag();
    }
  }

  @Nullable DeviceTrouble trouble() {
    return looksToForget == 0 ? null : late ? LATE_OUTPUT : CLOCK_MISMATCH;
  }

  double figure() {
    return figure;
  }

  private boolean bestFitsAgain() {
    Guess guess = best;
    if (guess == null || fit(guess) == 0) {
      return false;
    }
    int lag = correlator.probedLag();
    // A card takes samples as it plays them, which keeps the lag. Behind a pipe they pile up.
    double piled = Correlator.WINDOW_FRAMES * Frames.SIZE * (1 / guess.speed - 1);
    if (Math.abs(lag - bestLag) > SAME_LAG && Math.abs(lag - bestLag - piled) > SAME_LAG) {
      return false;
    }
    bestLag = lag;
    fits = Math.min(fits + 1, LOOKS_TO_BELIEVE);
    if (fits == LOOKS_TO_BELIEVE) {
      looksToForget = MEMORY_LOOKS;
      late = guess.lateSamples > 0;
      double delayMillis = (guess.lateSamples + lag + Frames.SIZE) * 1000.0 / Frames.RATE;
      figure = late ? delayMillis : 100 * (guess.speed - 1);
    }
    return true;
  }

  /** How far a guess stands out, in standard deviations, or 0 if it does not. */
  private double fit(Guess guess) {
    double sigmas = correlator.probe(channel, playedEnd - guess.lateSamples, guess.speed);
    return sigmas > MARGIN * correlator.peakSigmas(channel) ? sigmas : 0;
  }

  private void chooseChannel(boolean[] missing) {
    for (int step = 1; step <= channels; step++) {
      if (missing[(channel + step) % channels]) {
        channel = (channel + step) % channels;
        return;
      }
    }
  }
}
