package org.speechveil.recognise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Predicts a vector for any {@link SoundState}, heard or not. Each of a state's {@link
 * SoundState#groups} adds what the wider ones left unexplained, and counts for less the less often
 * it was heard.
 */
final class StateMeans {
  private static final class Sum {
    final float[] values;
    float count;

    Sum(int size) {
      values = new float[size];
    }
  }

  /** Gathers the examples. */
  static final class Builder {
    private final Map<SoundState, Sum> sums = new HashMap<>();

    void add(SoundState state, float[] values) {
      Sum sum = sums.computeIfAbsent(state, unused -> new Sum(values.length));
      addScaled(values, 1, sum.values);
      sum.count++;
    }

    /**
     * Uses up the examples.
     *
     * @param linear is applied to each example first
     * @param halfTrust the number of examples at which a group's own mean counts for half
     */
    StateMeans build(UnaryOperator<float[]> linear, double halfTrust) {
      sums.values()
          .forEach(s -> System.arraycopy(linear.apply(s.values), 0, s.values, 0, s.values.length));
      Map<SoundState, Sum> effects = new HashMap<>();
      int levels = sums.keySet().stream().findAny().orElseThrow().groups().size();
      for (int level = 0; level < levels; level++) {
        effects.putAll(explain(level, level == 0 ? 0 : halfTrust));
      }
      sums.clear();
      return new StateMeans(effects);
    }

    /** Finds the effect of each group of one level, and takes it out of the examples. */
    private Map<SoundState, Sum> explain(int level, double halfTrust) {
      Map<SoundState, Sum> effects = new HashMap<>();
      Map<Sum, Sum> effectOn = new HashMap<>();
      sums.forEach(
          (state, sum) -> {
            Sum effect =
                effects.computeIfAbsent(state.groups().get(level), g -> new Sum(sum.values.length));
            addScaled(sum.values, 1, effect.values);
            effect.count += sum.count;
            effectOn.put(sum, effect);
          });
      for (Sum effect : effects.values()) {
        for (int i = 0; i < effect.values.length; i++) {
          effect.values[i] /= (float) (effect.count + halfTrust);
        }
      }
      effectOn.forEach((sum, effect) -> addScaled(effect.values, -sum.count, sum.values));
      return effects;
    }
  }

  private final Map<SoundState, Sum> effects;

  private StateMeans(Map<SoundState, Sum> effects) {
    this.effects = effects;
  }

  /** Whether this part of this sound was heard at all. */
  boolean knows(SoundState state) {
    return effects.containsKey(state.groups().get(0));
  }

  /** Adds the state's prediction to a vector. */
  float[] addTo(float[] mean, SoundState state) {
    List<SoundState> groups = state.groups();
    for (SoundState group : groups) {
      Sum effect = effects.get(group);
      if (effect != null) {
        addScaled(effect.values, 1, mean);
      }
    }
    return mean;
  }

  private static void addScaled(float[] values, float factor, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }
}
