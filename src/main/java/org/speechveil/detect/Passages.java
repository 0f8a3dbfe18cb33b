package org.speechveil.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Frames;

/**
 * Runs the daemon's {@link SpeechAnalyser} over a file, and hands on every frame's findings in
 * {@link Passage}s of bounded length.
 */
final class Passages {
  /** A file may begin in mid-word, so its start is first played backwards to find the floor. */
  private static final int PRIMING_FRAMES = Frames.ofMillis(1500);

  private static final int MARGIN_FRAMES = Frames.ofMillis(400);
  private static final int MAX_FRAMES = Frames.ofMillis(30_000);

  /** Enough silence after the end to bring out a last nucleus. */
  private static final int FLUSH_FRAMES = 2 * Envelope.DELAY_FRAMES + 1;

  private static final double RUMBLE_HZ = 40;

  private final Consumer<Passage> listener;
  private final SpeechAnalyser analyser = new SpeechAnalyser();
  private final Butterworth noRumble = Butterworth.highPass(2, RUMBLE_HZ);
  private final List<float[]> unprimed = new ArrayList<>();
  private final List<Moment> moments = new ArrayList<>();
  private final float[] filtered = new float[Frames.SIZE];
  private boolean primed;
  private int quietFrames;

  Passages(Consumer<Passage> listener) {
    this.listener = listener;
  }

  void accept(float[] frame) {
    if (primed) {
      remember(frame);
      cutIfDue();
    } else {
      unprimed.add(frame.clone());
      if (unprimed.size() == PRIMING_FRAMES) {
        prime();
      }
    }
  }

  void finish() {
    if (!primed && unprimed.isEmpty()) {
      return;
    } else if (!primed) {
      prime();
    }
    int length = moments.size() + 1;
    for (int i = 0; i < FLUSH_FRAMES; i++) {
      remember(new float[Frames.SIZE]);
    }
    cut(length);
  }

  private void prime() {
    primed = true;
    float[] backwards = new float[Frames.SIZE];
    for (int n = unprimed.size() - 1; n >= 0; n--) {
      for (int i = 0; i < Frames.SIZE; i++) {
        backwards[i] = unprimed.get(n)[Frames.SIZE - 1 - i];
      }
      analyse(backwards);
    }
    analyse(unprimed.remove(0)); // The cleaned frames are one behind.
    unprimed.forEach(this::accept);
    unprimed.clear();
  }

  private void analyse(float[] frame) {
    noRumble.process(frame, filtered);
    analyser.accept(filtered);
  }

  private void remember(float[] frame) {
    float[] earlierBands = analyser.spectrum().bands().clone();
    float[] earlierFrame = filtered.clone();
    analyse(frame);
    moments.add(new Moment(analyser, earlierBands, earlierFrame));
    int latest = moments.size() - 1;
    SyllableDetector syllables = analyser.syllables();
    if (latest >= Envelope.DELAY_FRAMES) {
      Moment smoothed = moments.get(latest - Envelope.DELAY_FRAMES);
      smoothed.productDb = syllables.productDb();
      smoothed.productThresholdDb = syllables.thresholdDb();
    }
    if (analyser.nucleus() && latest >= syllables.nucleusAge()) {
      moments.get(latest - syllables.nucleusAge()).nucleus = true;
    }
    quietFrames = analyser.inUtterance() ? 0 : quietFrames + 1;
  }

  private void cutIfDue() {
    int length = moments.size();
    if (Math.min(quietFrames, length) >= 2 * MARGIN_FRAMES) {
      cut(length - MARGIN_FRAMES);
    } else if (length == MAX_FRAMES) {
      cut(
          IntStream.range(length / 2, length - MARGIN_FRAMES)
              .boxed()
              .min(Comparator.comparingDouble(i -> moments.get(i).productDb))
              .orElseThrow());
    }
  }

  private void cut(int length) {
    List<Moment> passage = moments.subList(0, length);
    listener.accept(new Passage(List.copyOf(passage)));
    passage.clear();
  }
}
