package org.speechveil.recognise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.speechveil.detect.Perceptron;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.enrol.Features;
import org.speechveil.enrol.Progress;
import org.speechveil.recognise.TemplateRows.Part;

/**
 * Tells apart the sounds at the end of a talker's words, where the forms of a stem differ. Averages
 * describe each sound on its own; a network learns what sets it off from its rivals.
 */
final class EndingNetwork {
  /** It listens to so much of each word's end. */
  private static final int FRAMES = Frames.ofMillis(280);

  /** Fewer words teach it too little to help, and more only make the user wait. */
  private static final int MIN_WORDS = 1000;

  private static final int MAX_WORDS = 8000;

  /** It sees a frame, and the frames this far to each side. */
  private static final int REACH = 5;

  private static final int HIDDEN_UNITS = 64;

  /** Neighbouring frames say much the same, so each pass takes every other one. */
  private static final int PASSES = 4;

  private static final float FIRST_STEP = 0.008f;
  private static final float STEP_FALL = 0.5f;
  private static final int SHUFFLED_WORDS = 250;

  /** Whitened rows spread by more than 1 between sounds, and the network wants about 1. */
  private static final float INPUT_SCALE = 0.6f;

  /** At 1 a sound would gain nothing by being common; at 0 rare ones would seldom be heard. */
  private static final double COMMONNESS_POWER = 0.3;

  private static final double LEAST_PROBABILITY = 1e-5;

  private record Answer(int phone, Part part, boolean last) {
    Answer(SoundState state) {
      this(state.phone(), state.part(), state.toEnd() == 0);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ending(float[][] levels, int[] answers) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Example(float[] input, int answer) {}

  /** Gathers the ends of the talker's words. */
  static final class Builder {
    private final List<Ending> endings = new ArrayList<>();
    private final Map<Answer, Integer> numbers = new HashMap<>();

    /** Takes a word's {@link Spectra#levels}, and the state of each of those frames. */
    void add(float[][] levels, List<SoundState> states) {
      if (endings.size() < MAX_WORDS) {
        int[] answers =
            states.subList(Math.max(0, levels.length - FRAMES), levels.length).stream()
                .mapToInt(state -> numbers.computeIfAbsent(new Answer(state), a -> numbers.size()))
                .toArray();
        int from = Math.max(0, levels.length - FRAMES - 2 * REACH);
        endings.add(new Ending(Arrays.copyOfRange(levels, from, levels.length), answers));
      }
    }

    boolean hasEnough() {
      return endings.size() >= MIN_WORDS;
    }

    EndingNetwork build(Whitening whitening, Progress progress) {
      return new EndingNetwork(endings, numbers, whitening, progress);
    }
  }

  private final Map<Answer, Integer> numbers;
  private final double[] shares;
  private final float[] centre;
  private final Perceptron network;

  private EndingNetwork(
      List<Ending> endings, Map<Answer, Integer> numbers, Whitening whitening, Progress progress) {
    this.numbers = numbers;
    shares = new double[numbers.size()];
    int frames = endings.stream().mapToInt(ending -> ending.answers.length).sum();
    endings.forEach(e -> Arrays.stream(e.answers).forEach(a -> shares[a] += 1.0 / frames));
    float[][] sample =
        endings.stream()
            .limit(SHUFFLED_WORDS)
            .flatMap(ending -> Arrays.stream(whitening.apply(Spectra.withChanges(ending.levels))))
            .toArray(float[][]::new);
    centre = Features.coarser(sample, sample.length)[0];
    CryptoRandom random = CryptoRandom.fromSeed(1); // The same talker must give the same answers.
    network = Perceptron.untrained(random, 3 * centre.length, HIDDEN_UNITS, numbers.size());
    for (int pass = 0; pass < PASSES; pass++) {
      float step = FIRST_STEP * (float) Math.pow(STEP_FALL, pass);
      for (int from = 0; from < endings.size(); from += SHUFFLED_WORDS) {
        int to = Math.min(endings.size(), from + SHUFFLED_WORDS);
        List<Example> examples = examples(endings.subList(from, to), whitening, pass % 2);
        for (int left = examples.size(); left > 0; left--) {
          Example example = examples.set(random.nextInt(left), examples.get(left - 1));
          network.learn(example.input, example.answer, step);
        }
        progress.step("Learning the endings", pass * endings.size() + to, PASSES * endings.size());
      }
    }
  }

  /** What the network hears in the last of a word's whitened frames. */
  final class Hearing {
    private final float[][] probabilities;

    Hearing(float[][] frames) {
      probabilities = new float[Math.min(FRAMES, frames.length)][];
      int first = frames.length - probabilities.length;
      Arrays.setAll(probabilities, i -> network.probabilities(input(frames, first + i)));
    }

    /** Adds, in nats, how much each of those frames speaks against a state. */
    void addCosts(SoundState state, float[] costs) {
      Integer number = numbers.get(new Answer(state));
      double share = LEAST_PROBABILITY + (number == null ? 0 : shares[number]);
      double commonness = COMMONNESS_POWER * Math.log(share);
      for (int i = 0; i < probabilities.length; i++) {
        double probability = LEAST_PROBABILITY + (number == null ? 0 : probabilities[i][number]);
        costs[costs.length - probabilities.length + i] +=
            (float) (commonness - Math.log(probability));
      }
    }
  }

  private List<Example> examples(List<Ending> endings, Whitening whitening, int firstFrame) {
    List<Example> examples = new ArrayList<>();
    for (Ending ending : endings) {
      float[][] frames = whitening.apply(Spectra.withChanges(ending.levels));
      int offset = frames.length - ending.answers.length;
      for (int i = firstFrame; i < ending.answers.length; i += 2) {
        examples.add(new Example(input(frames, offset + i), ending.answers[i]));
      }
    }
    return examples;
  }

  private float[] input(float[][] frames, int frame) {
    float[] input = new float[3 * centre.length];
    for (int n = 0; n < 3; n++) {
      float[] row = frames[Math.max(0, Math.min(frames.length - 1, frame + (n - 1) * REACH))];
      for (int i = 0; i < centre.length; i++) {
        input[n * centre.length + i] = INPUT_SCALE * (row[i] - centre[i]);
      }
    }
    return input;
  }
}
