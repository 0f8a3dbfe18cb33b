package org.speechveil.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.speechveil.detect.Passage.Findings;
import org.speechveil.detect.Passage.Span;
import org.speechveil.dsp.Frames;

/**
 * The quasi-fricative ending of Shelepov and Nitsenko (2017, §4): the short hiss in which a final
 * voiceless plosive is released. From the last frame over their p2 it reaches back to the first one
 * under their p3, which is the plosive's silent closure.
 */
final class QuasiFricatives {
  static final String NAME = "QF";

  /** The paper's 8 bits. A burst is often too weak for the coarser step of {@link Utterances}. */
  private static final double STEPS_IN_PEAK = 128;

  /** A longer hiss after a closure is an affricate or a true fricative. */
  private static final int MAX_FRAMES = Frames.ofMillis(130);

  /** A burst can come this long after the end that the coarser step found. */
  private static final int LATE_FRAMES = Frames.ofMillis(120);

  private QuasiFricatives() {}

  /** The {@link SoundClasses}, with each such ending as a span of its own. */
  static Findings find(Passage passage) {
    Findings classes = SoundClasses.find(passage);
    String[] names = new String[passage.length()];
    classes.spans().forEach(span -> Arrays.fill(names, span.from(), span.to(), span.name()));
    double[] shares = Utterances.inconstancy(passage, STEPS_IN_PEAK);
    for (Span utterance : Utterances.find(passage).spans()) {
      ending(utterance, shares, names)
          .ifPresent(burst -> Arrays.fill(names, burst.from(), burst.to(), NAME));
    }
    List<Span> spans = new ArrayList<>();
    int from = 0;
    for (int frame = 1; frame <= names.length; frame++) {
      if (frame == names.length || !names[frame].equals(names[from])) {
        spans.add(new Span(from, frame, names[from]));
        from = frame;
      }
    }
    return new Findings(spans, classes.curve(), classes.threshold());
  }

  private static Optional<Span> ending(Span utterance, double[] shares, String[] classes) {
    int to = Math.min(shares.length, utterance.to() + LATE_FRAMES);
    while (to > utterance.from() && shares[to - 1] <= EndpointDetector.END_SHARE) {
      to--;
    }
    int from = to;
    while (from > utterance.from() && shares[from - 1] >= Utterances.WEAK_SHARE) {
      from--;
    }
    if (from == utterance.from()
        || to - from > MAX_FRAMES
        || !classes[from - 1].equals(SoundClasses.PAUSE)) {
      return Optional.empty();
    }
    for (int frame = from; frame < to; frame++) {
      if (SoundClasses.isVoiced(classes[frame])) {
        return Optional.empty();
      }
    }
    while (to < classes.length && classes[to].equals(SoundClasses.FRICATIVE)) {
      to++;
    }
    return to - from > MAX_FRAMES ? Optional.empty() : Optional.of(new Span(from, to, NAME));
  }
}
