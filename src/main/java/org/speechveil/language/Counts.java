package org.speechveil.language;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.speechveil.io.KeyValueFile.Entry;

/** A probability table: how often each of the outcomes 0, 1, 2… was seen. */
final class Counts {
  private final int[] counts;
  private final long total;

  Counts(int[] counts) {
    this.counts = counts;
    total = Arrays.stream(counts).asLongStream().sum();
  }

  /** Reads a row of at most {@code size} counts; those left out are 0. */
  static Counts parse(Entry entry, int size) {
    if (entry.words().size() > size || !entry.value().matches("[0-9 ]*")) {
      throw entry.fault("expected at most " + size + " whole numbers");
    }
    try {
      int[] given = entry.words().stream().mapToInt(Integer::parseInt).toArray();
      return new Counts(Arrays.copyOf(given, size));
    } catch (NumberFormatException e) {
      throw entry.fault("a count is over the limit of " + Integer.MAX_VALUE);
    }
  }

  /** Writes a line that {@link #parse} reads, without the zeros at its end. */
  static String row(String key, int[] counts) {
    return key + " = " + join(counts).replaceFirst("( 0)+$", "") + "\n";
  }

  static String join(int[] counts) {
    return Arrays.stream(counts).mapToObj(String::valueOf).collect(Collectors.joining(" "));
  }

  int get(int outcome) {
    return counts[outcome];
  }

  long total() {
    return total;
  }

  /** The outcome in whose sub-range a random number falls. The total must not be 0. */
  int draw(RandomGenerator random) {
    long left = random.nextLong(total);
    int outcome = 0;
    while (left >= counts[outcome]) {
      left -= counts[outcome++];
    }
    return outcome;
  }
}
