package org.speechveil.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.dsp.ThirdOctaves;

/** How much masker a place has to spare for a goal, or lacks, and in which bands. */
@Internal
public final class Margin {
  /** No margin is sought beyond this, either way. */
  static final double REACH_DB = 60;

  private static final double PRECISION_DB = 0.01;
  private static final int WEAKEST_NAMED = 3;

  private final Measure measure;
  private final double db;
  private final BandLevels bandsDb;
  private final boolean reachable;

  /**
   * A margin that has been found.
   *
   * @param reachable false if no level of the masker meets the goal, so that {@code db} is what all
   *     the noise lacks
   */
  Margin(Measure measure, double db, BandLevels bandsDb, boolean reachable) {
    this.measure = measure;
    this.db = db;
    this.bandsDb = bandsDb;
    this.reachable = reachable;
  }

  /** The greatest fall in gain that still meets a goal, which is negative if it takes a rise. */
  static double search(DoublePredicate isMetWithGain) {
    boolean met = isMetWithGain.test(0);
    double failing = met ? -REACH_DB : 0;
    double meeting = met ? 0 : REACH_DB;
    while (meeting - failing > PRECISION_DB) {
      double middle = (failing + meeting) / 2;
      if (isMetWithGain.test(middle)) {
        meeting = middle;
      } else {
        failing = middle;
      }
    }
    return 0 - meeting;
  }

  /** Decibels to spare, or if negative missing. It is rounded down to a tenth. */
  public double db() {
    return Math.floor(10 * db) / 10;
  }

  /**
   * The same for each band, against a masker that would cover all bands alike. A strong band makes
   * up for a weak one only in part.
   */
  public BandLevels bandsDb() {
    return bandsDb;
  }

  /** The margin in plain words. */
  public String sentence() {
    List<Integer> weakestFirst =
        countedBands().boxed().sorted(Comparator.comparingDouble(bandsDb::get)).toList();
    List<Integer> lacking = countedBands().filter(band -> bandsDb.get(band) < 0).boxed().toList();
    String weakest = "The weakest bands are " + named(weakestFirst.subList(0, WEAKEST_NAMED)) + ".";
    if (db >= 0) {
      return "The masker has %.1f dB to spare. %s".formatted(db(), weakest);
    }
    int worst = weakestFirst.get(0);
    return "%s%.1f dB of masker is missing. %s%s"
        .formatted(
            db <= -REACH_DB ? "More than " : "",
            -db(),
            lacking.isEmpty()
                ? weakest
                : "It falls short at %s, most of all at %d Hz (by %.1f dB)."
                    .formatted(
                        named(lacking), ThirdOctaves.CENTRES_HZ.get(worst), -bandsDb.get(worst)),
            reachable
                ? ""
                : " Turning it up will not do, as it leaves times or bands with no cover at all.");
  }

  /** The bands that the goal's measure counts. */
  IntStream countedBands() {
    return IntStream.rangeClosed(measure.firstBand, measure.lastBand);
  }

  /** Bands in words, such as "250, 500 to 1000 and 4000 Hz". */
  static String named(List<Integer> bands) {
    List<Integer> sorted = bands.stream().sorted().toList();
    List<String> runs = new ArrayList<>();
    int from = 0;
    while (from < sorted.size()) {
      int to = from;
      while (to + 1 < sorted.size() && sorted.get(to + 1) == sorted.get(to) + 1) {
        to++;
      }
      to = to == from + 1 ? from : to;
      String first = ThirdOctaves.CENTRES_HZ.get(sorted.get(from)).toString();
      runs.add(to == from ? first : first + " to " + ThirdOctaves.CENTRES_HZ.get(sorted.get(to)));
      from = to + 1;
    }
    String last = runs.remove(runs.size() - 1);
    return (runs.isEmpty() ? "" : String.join(", ", runs) + " and ") + last + " Hz";
  }
}
