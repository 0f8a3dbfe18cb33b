package org.speechveil.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.speechveil.detect.Passage.Findings;
import org.speechveil.detect.Passage.Span;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * The broad classes of Shelepov and Nitsenko (2017): vowel (W), voiced consonant (C), voiceless
 * fricative or affricate (F), and pause or voiceless plosive (P).
 *
 * <p>Their own method is in a book that we lack. This one gives a small {@link Perceptron} the
 * {@link ClassFeatures} of the 220 ms round each frame, and takes the likeliest sequence of classes
 * that does not change too often.
 */
final class SoundClasses {
  static final String LETTERS = "WCFP";
  static final String FRICATIVE = "F";
  static final String PAUSE = "P";
  static final String WEIGHTS = "sound-classes.txt";

  /** An utterance's ends may miss a weak sound, so the network also judges this much outside. */
  private static final int MARGIN_FRAMES = Frames.ofMillis(150);

  /** The log-probability that a change of class must gain. */
  private static final double CHANGE_COST = 1.5;

  /** Read on first use, so that training does not need the file that it is about to write. */
  private static final class Weights {
    static final Perceptron NETWORK = Perceptron.load(WEIGHTS);
  }

  private SoundClasses() {}

  static Findings find(Passage passage) {
    int length = passage.length();
    double[][] costs = new double[length][];
    double[] silence = new double[LETTERS.length()];
    Arrays.fill(silence, Double.POSITIVE_INFINITY);
    silence[LETTERS.indexOf(PAUSE)] = 0;
    Arrays.fill(costs, silence);
    double[] vowel = new double[length];
    BitSet judged = nearSpeech(passage);
    if (!judged.isEmpty()) {
      ClassFeatures features = new ClassFeatures(passage);
      for (int i = judged.nextSetBit(0); i >= 0; i = judged.nextSetBit(i + 1)) {
        float[] probabilities = Weights.NETWORK.probabilities(features.input(i));
        costs[i] = new double[probabilities.length];
        Arrays.setAll(costs[i], c -> -Math.log(probabilities[c] + Levels.TINY));
        vowel[i] = probabilities[0];
      }
    }
    double[] even = new double[length];
    Arrays.fill(even, 0.5);
    return new Findings(cheapestSequence(costs), vowel, even);
  }

  /** The frames that the network judges. All others are pauses. */
  static BitSet nearSpeech(Passage passage) {
    BitSet frames = new BitSet();
    for (Span utterance : Utterances.find(passage).spans()) {
      frames.set(
          Math.max(0, utterance.from() - MARGIN_FRAMES),
          Math.min(passage.length(), utterance.to() + MARGIN_FRAMES));
    }
    return frames;
  }

  static boolean isVoiced(String name) {
    return !name.equals(PAUSE) && !name.equals(FRICATIVE);
  }

  /** Viterbi's algorithm. */
  private static List<Span> cheapestSequence(double[][] costs) {
    double[] totals = new double[LETTERS.length()];
    int[][] before = new int[costs.length][totals.length];
    for (int i = 0; i < costs.length; i++) {
      int best = least(totals);
      double changed = totals[best] + CHANGE_COST;
      for (int c = 0; c < totals.length; c++) {
        before[i][c] = totals[c] <= changed ? c : best;
        totals[c] = Math.min(totals[c], changed) + costs[i][c];
      }
    }
    List<Span> spans = new ArrayList<>();
    int end = costs.length;
    int current = least(totals);
    for (int i = end - 1; i >= 0; i--) {
      if (i == 0 || before[i][current] != current) {
        spans.add(0, new Span(i, end, LETTERS.substring(current, current + 1)));
        end = i;
        current = before[i][current];
      }
    }
    return spans;
  }

  private static int least(double[] values) {
    int least = 0;
    for (int i = 1; i < values.length; i++) {
      least = values[i] < values[least] ? i : least;
    }
    return least;
  }
}
