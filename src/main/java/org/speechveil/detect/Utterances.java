package org.speechveil.detect;

import static org.speechveil.detect.EndpointDetector.END_SHARE;
import static org.speechveil.detect.EndpointDetector.START_SHARE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.speechveil.detect.Passage.Findings;
import org.speechveil.detect.Passage.Span;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * The start and end of each utterance, by the rules of Shelepov and Nitsenko (2017, §2–3).
 *
 * <p>They normalise a recording of one word before they quantise it. Here the step follows the
 * loudest speech nearby, and never falls far under the floor. A sound with no voice in it is not an
 * utterance.
 */
final class Utterances {
  /** Shorter gaps are closures of plosives. */
  static final int MIN_PAUSE_FRAMES = Frames.ofMillis(220);

  /** One bit coarser than the paper's, which would count a breath as speech. */
  private static final double STEPS_IN_PEAK = 64;

  /** The search for an [f] alone needs one bit more than the paper's. */
  private static final double FINE_STEPS_IN_PEAK = 256;

  private static final double STEP_OVER_FLOOR = 0.7;

  /** The paper's p1 and p3, which are equal. */
  static final double WEAK_SHARE = 28 / 256.0;

  /** The paper's "nonzero", allowing for what spectral subtraction leaves. */
  private static final double SILENT_SHARE = 10 / 256.0;

  /** The paper's 7 frames of 256 samples: a weak sound this long before the voice is an [f]. */
  private static final int MIN_F_FRAMES = Frames.ofMillis(81);

  private static final int MAX_F_FRAMES = Frames.ofMillis(300);

  /** A voice dies away in low tones, which have few points of inconstancy. */
  private static final int FADE_FRAMES = Frames.ofMillis(30);

  private Utterances() {}

  static Findings find(Passage passage) {
    double[] shares = inconstancy(passage, STEPS_IN_PEAK);
    double[] fineShares = inconstancy(passage, FINE_STEPS_IN_PEAK);
    int[] strong = IntStream.range(0, shares.length).filter(i -> shares[i] > END_SHARE).toArray();
    List<Span> spans = new ArrayList<>();
    int first = 0;
    for (int last = 0; last < strong.length; last++) {
      if (last + 1 == strong.length || strong[last + 1] - strong[last] > MIN_PAUSE_FRAMES) {
        if (IntStream.rangeClosed(strong[first], strong[last])
            .anyMatch(i -> passage.at(i).voiced)) {
          int earliest = spans.isEmpty() ? 0 : spans.get(spans.size() - 1).to();
          int start = Math.max(earliest, start(shares, fineShares, strong[first], strong[last]));
          spans.add(new Span(start, end(shares, strong[last]), "speech"));
        }
        first = last + 1;
      }
    }
    double[] threshold = new double[shares.length];
    Arrays.fill(threshold, END_SHARE);
    return new Findings(spans, shares, threshold);
  }

  /** Each frame's share of inconstancy points, with so many steps up to the talker's peak. */
  static double[] inconstancy(Passage passage, double stepsInPeak) {
    double[] loudnessDb = Passage.loudness(passage.curve(moment -> 2 * Levels.db(moment.peak())));
    double[] shares = new double[passage.length()];
    for (int i = 0; i < shares.length; i++) {
      Moment moment = passage.at(i);
      double step =
          Math.max(STEP_OVER_FLOOR * moment.floorRms, Levels.gain(loudnessDb[i]) / stepsInPeak);
      shares[i] = EndpointDetector.inconstancy(moment.cleaned, step);
    }
    return shares;
  }

  private static int start(double[] shares, double[] fineShares, int first, int last) {
    int sure =
        IntStream.rangeClosed(first, Math.min(last, first + MAX_F_FRAMES))
            .filter(i -> shares[i] > START_SHARE)
            .findFirst()
            .orElse(first);
    int weak = runBefore(fineShares, sure, SILENT_SHARE);
    boolean initialF = weak >= MIN_F_FRAMES && weak <= MAX_F_FRAMES;
    int lead = initialF ? weak : Math.min(MIN_F_FRAMES, runBefore(fineShares, sure, WEAK_SHARE));
    return Math.min(first, sure - lead);
  }

  private static int runBefore(double[] shares, int frame, double least) {
    int run = 0;
    while (run < frame && shares[frame - run - 1] > least) {
      run++;
    }
    return run;
  }

  /**
   * The last strong frame is sought from the end, so the quasi-fricative burst of a final plosive
   * is kept together with the silent closure before it.
   */
  private static int end(double[] shares, int last) {
    int end = last + 1;
    while (end < shares.length && end <= last + FADE_FRAMES && shares[end] > WEAK_SHARE) {
      end++;
    }
    return Math.min(shares.length, end + FADE_FRAMES);
  }
}
