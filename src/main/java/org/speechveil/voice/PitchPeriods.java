package org.speechveil.voice;

/** Finds the pitch periods of one unit, whose average period is known. Allocates nothing. */
final class PitchPeriods {
  /** A period may differ from the unit's average by this share. More would cost time. */
  private static final double SEARCH_SHARE = 0.2;

  /** Neighbouring periods that are less alike than this are noise, and keep their spacing. */
  private static final double VOICED_CORRELATION = 0.4;

  /** The clear part of a unit ends where its periods are less alike than this, or 7 dB down. */
  private static final double CLEAR_CORRELATION = 0.75;

  private static final double CLEAR_ENERGY_SHARE = 0.2;

  /** The highest pitch of a unit is 1 kHz, so no period is shorter, even after the search. */
  private static final int SHORTEST_PERIOD = 12;

  /** The same place in each period, near its strongest sample. */
  private final int[] marks;

  private final boolean[] voiced;
  private final boolean[] clear;
  private final int middle;
  private int first;
  private int last;

  PitchPeriods(int longestUnit) {
    middle = longestUnit / SHORTEST_PERIOD + 1;
    marks = new int[2 * middle + 1];
    voiced = new boolean[marks.length];
    clear = new boolean[marks.length];
  }

  /** Marks the strongest sample, and steps outwards from it by the lags that match best. */
  void find(float[] samples, int length, int period) {
    int margin = Math.min(period, length / 3);
    int peak = margin;
    for (int i = margin; i < length - margin; i++) {
      peak = Math.abs(samples[i]) > Math.abs(samples[peak]) ? i : peak;
    }
    marks[middle] = peak;
    voiced[middle] = true;
    clear[middle] = true;
    first = walk(samples, length, period, -1);
    last = walk(samples, length, period, 1);
  }

  /** The index of the period whose mark is nearest to a place in the unit. */
  int nearest(double place, boolean clearOnly) {
    int best = middle;
    for (int index = first; index <= last; index++) {
      boolean nearer = Math.abs(marks[index] - place) < Math.abs(marks[best] - place);
      best = nearer && (clear[index] || !clearOnly) ? index : best;
    }
    return best;
  }

  int mark(int index) {
    return marks[index];
  }

  boolean isVoiced(int index) {
    return voiced[index];
  }

  /**
   * Marks the periods on one side that lie wholly in the unit, and returns the last one's index.
   */
  private int walk(float[] samples, int length, int period, int direction) {
    int reach = (int) (SEARCH_SHARE * period);
    int half = period / 2;
    double strongest = energy(samples, length, marks[middle], half);
    int index = middle;
    while (true) {
      int here = marks[index];
      int next = here + direction * period;
      if (Math.min(here, next - reach) < half || Math.max(here, next + reach) + half > length) {
        return index;
      }
      double best = VOICED_CORRELATION;
      int found = next;
      for (int there = next - reach; there <= next + reach; there++) {
        double likeness = correlation(samples, here - half, there - half, 2 * half);
        if (likeness > best) {
          best = likeness;
          found = there;
        }
      }
      index += direction;
      marks[index] = found;
      voiced[index] = best > VOICED_CORRELATION;
      clear[index] =
          clear[index - direction]
              && best > CLEAR_CORRELATION
              && energy(samples, length, found, half) > CLEAR_ENERGY_SHARE * strongest;
    }
  }

  private static double energy(float[] samples, int length, int centre, int reach) {
    float sum = 0;
    for (int i = Math.max(0, centre - reach); i < Math.min(length, centre + reach); i++) {
      sum += samples[i] * samples[i];
    }
    return sum;
  }

  /** Every second sample is enough, since the voice's energy lies low. */
  private static double correlation(float[] samples, int one, int other, int count) {
    float product = 0;
    float onePower = Float.MIN_NORMAL;
    float otherPower = Float.MIN_NORMAL;
    for (int i = 0; i < count; i += 2) {
      product += samples[one + i] * samples[other + i];
      onePower += samples[one + i] * samples[one + i];
      otherPower += samples[other + i] * samples[other + i];
    }
    return product / Math.sqrt((double) onePower * otherPower);
  }
}
