package org.speechveil.audit;

import java.util.Arrays;
import java.util.List;
import org.speechveil.enrol.Progress;
import org.speechveil.recognise.Listener;

/**
 * The words that a recogniser trained on the talker's own voice gets at the listener's place.
 *
 * @param words how many it was tested on
 * @param vocabulary how many it chose among
 * @param off the share that it got right with the masker off, from 0 to 1
 * @param on the same with the masker on
 */
record TrainedScore(int words, int vocabulary, double off, double on) {
  static TrainedScore of(Listener listener, Pickup place, Progress progress) {
    return new TrainedScore(
        listener.words(),
        listener.vocabulary(),
        share(listener, place.speech, place.background, labelled(progress, ", masker off")),
        share(listener, place.speech, place.masker, labelled(progress, ", masker on")));
  }

  /** Each sentence takes the spectrum and level of the leaked speech, and its own bit of noise. */
  private static double share(Listener listener, float[] leaked, float[] noise, Progress progress) {
    BandLevels speech = BandLevels.measure(leaked);
    float[] twice = Sounds.join(List.of(noise, noise));
    return listener.share(
        sentence -> {
          int start = Math.floorMod(Arrays.hashCode(sentence), noise.length);
          float[] faint = speech.minus(BandLevels.measure(sentence)).filter(sentence);
          return Sounds.mix(faint, Arrays.copyOfRange(twice, start, start + noise.length));
        },
        progress);
  }

  private static Progress labelled(Progress progress, String suffix) {
    return new Progress() {
      @Override
      public void step(String task, int done, int total) {
        progress.step(task + suffix, done, total);
      }

      @Override
      public void warn(String message) {
        progress.warn(message);
      }
    };
  }
}
