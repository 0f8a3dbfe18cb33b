package org.speechveil.recognise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.speechveil.enrol.Progress;

/**
 * The final choice among forms that differ in a weak vowel or two. It is a hidden Markov model of
 * the talker, and finer than the diphones of the {@link Search}: a state knows both its neighbours
 * and its place in the word, and lasts at least a frame, so no extra ending fits into no time.
 * Costs are in nats. The weights were chosen on sentences that the benchmark does not test.
 */
final class FormJudge {
  private static final double HALF_TRUST_FRAMES = 15;
  private static final double HALF_TRUST_TAKES = 5;

  /**
   * Past this squared distance a frame's cost grows ever more slowly, so a click decides nothing.
   */
  private static final double OUTLIER_SQUARES = 30;

  /** Half of what Student's distribution gives, since neighbouring frames repeat each other. */
  private static final double FRAME_WEIGHT = 22.5;

  private static final double LENGTH_WEIGHT = 2;
  private static final double LEAST_FRAMES = 1.15;

  /** For a state that gets no frame, as in a word that is said very fast. */
  private static final float SKIP_COST = 60;

  /** A quiet frame outside the word costs a little more than a well-fitting one inside. */
  private static final double SILENCE_COST = 29;

  private static final double QUIET_DB = -30;
  private static final double SILENCE_COST_PER_DB = 1;

  /** Gathers the talker's words. */
  static final class Builder {
    private final StateMeans.Builder spectra = new StateMeans.Builder();
    private final StateMeans.Builder lengths = new StateMeans.Builder();
    private final EndingNetwork.Builder endings = new EndingNetwork.Builder();
    private final boolean learnsEndings;

    /** The endings take longer to learn than all else, and a short list does not need them. */
    Builder(boolean learnsEndings) {
      this.learnsEndings = learnsEndings;
    }

    /** Takes a word's frames in both forms that {@link Spectra} has, and the state of each. */
    void add(float[][] levels, float[][] rows, List<SoundState> states) {
      int start = 0;
      for (int i = 0; i < rows.length; i++) {
        spectra.add(states.get(i), rows[i]);
        if (i + 1 == rows.length || !states.get(i + 1).equals(states.get(i))) {
          lengths.add(states.get(i), new float[] {i + 1 - start});
          start = i + 1;
        }
      }
      if (learnsEndings) {
        endings.add(levels, states);
      }
    }

    FormJudge build(TemplateRows layout, Templates templates, Progress progress) {
      Whitening whitening = templates.whitening();
      return new FormJudge(
          layout,
          templates,
          spectra.build(whitening::apply, HALF_TRUST_FRAMES),
          lengths.build(UnaryOperator.identity(), HALF_TRUST_TAKES),
          endings.hasEnough() ? endings.build(whitening, progress) : null);
    }
  }

  private final TemplateRows layout;
  private final Templates templates;
  private final StateMeans spectra;
  private final StateMeans lengths;
  private final @Nullable EndingNetwork endings;

  private FormJudge(
      TemplateRows layout,
      Templates templates,
      StateMeans spectra,
      StateMeans lengths,
      @Nullable EndingNetwork endings) {
    this.layout = layout;
    this.templates = templates;
    this.spectra = spectra;
    this.lengths = lengths;
    this.endings = endings;
  }

  /** What a state costs in each frame of one word, and to enter and to stay in. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record StateCosts(float[] frames, float enter, float stay) {}

  /** The comparison of one spoken word with forms. */
  final class Trial {
    private final float[][] frames;
    private final float[] silenceUpTo;
    private final EndingNetwork.@Nullable Hearing hearing;
    private final Map<SoundState, StateCosts> known = new HashMap<>();

    /** Takes the word's {@link Spectra#levels}, and its whitened rows. */
    Trial(float[][] levels, float[][] frames) {
      this.frames = frames;
      hearing = endings == null ? null : endings.new Hearing(frames);
      silenceUpTo = new float[frames.length + 1];
      for (int i = 0; i < frames.length; i++) {
        double loudDb = Math.max(0, Spectra.totalDb(levels[i]) - QUIET_DB);
        silenceUpTo[i + 1] = silenceUpTo[i] + (float) (SILENCE_COST + SILENCE_COST_PER_DB * loudDb);
      }
    }

    /** The cost of a pronunciation, whether it is drawn out as before a pause or not. */
    float cost(int[] phones) {
      return Math.min(
          cost(SoundState.of(phones, true, layout.edge())),
          cost(SoundState.of(phones, false, layout.edge())));
    }

    /** Viterbi's algorithm. Element i of the column is the least cost of the first i frames. */
    private float cost(List<SoundState> states) {
      float[] column = silenceUpTo.clone();
      for (SoundState state : states) {
        StateCosts costs = known.computeIfAbsent(state, this::costs);
        float earlier = column[0];
        float inside = Float.POSITIVE_INFINITY;
        column[0] += SKIP_COST;
        for (int i = 1; i < column.length; i++) {
          inside = Math.min(earlier + costs.enter, inside + costs.stay) + costs.frames[i - 1];
          earlier = column[i];
          column[i] = Math.min(inside, earlier + SKIP_COST);
        }
      }
      float least = Float.POSITIVE_INFINITY;
      for (int i = 0; i < column.length; i++) {
        least = Math.min(least, column[i] + silenceUpTo[frames.length] - silenceUpTo[i]);
      }
      return least;
    }

    private StateCosts costs(SoundState state) {
      float[] mean =
          spectra.knows(state)
              ? spectra.addTo(new float[frames[0].length], state)
              : templates.row(layout.row(state.phone(), state.part(), layout.any()));
      float[] costs = new float[frames.length];
      for (int frame = 0; frame < frames.length; frame++) {
        float squares = 0;
        for (int i = 0; i < mean.length; i++) {
          squares += (frames[frame][i] - mean[i]) * (frames[frame][i] - mean[i]);
        }
        costs[frame] = (float) (FRAME_WEIGHT * Math.log(1 + squares / OUTLIER_SQUARES));
      }
      if (hearing != null) {
        hearing.addCosts(state, costs);
      }
      double usualFrames = Math.max(LEAST_FRAMES, lengths.addTo(new float[1], state)[0]);
      return new StateCosts(
          costs,
          (float) (LENGTH_WEIGHT * Math.log(usualFrames)),
          (float) (-LENGTH_WEIGHT * Math.log(1 - 1 / usualFrames)));
    }
  }
}
