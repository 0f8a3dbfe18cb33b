package org.speechveil.enrol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a script's sentences, in order, in a reading that may skip or garble some and have other
 * talk between them. Each is warped with free ends against the reading. A match counts by how far
 * it beats a decoy: the same sentence with its syllables in the opposite order, which has the same
 * sounds and the same room and is surely not there. The result is the chain of matches, none
 * overlapping, that counts for most. All rows are those of a {@link SpectralOutline}.
 */
final class SentenceFinder {
  /** The search reaches 90 s back and 60 s on from the last sentence found. */
  private static final int ROWS_BACK = 4500;

  private static final int ROWS_ON = 3000;

  /** The decoy's pieces last about a syllable. */
  private static final int DECOY_PIECE_ROWS = 12;

  /** Chance is the decoy's cost at its best places; the very best one would vary too much. */
  private static final double CHANCE_QUANTILE = 0.02;

  /** If fewer of the matches than this are sure, the reading is of another text. */
  private static final double MIN_SURE_SHARE = 0.4;

  /** Unless this many, and this share of the text, come in order. Chance finds up to 0.4 of it. */
  private static final int MIN_CHAIN = 6;

  private static final double CHAIN_SHARE = 0.75;

  /** Neighbours may share this many rows, since both have silence at their ends. */
  private static final int OVERLAP_ROWS = 12;

  /** The share of its distance that a row of the reading costs if the sentence stands still. */
  private static final float SLOWER_WEIGHT = 0.3f;

  /** What a row of the sentence costs beyond its distance if the reading stands still. */
  private static final float FASTER_COST = 0.3f;

  /** Where a sentence is, and the chain that it ends. */
  record Match(
      int sentence, int fromRow, int toRow, boolean sure, double score, @Nullable Match previous) {}

  /** The reading with a row for each feature, the layout whose loops the JIT vectorises. */
  private final float[][] tracks;

  /** Each row's distance from silence, since a reader may pause where the reference does not. */
  private final float[] pauseDistances;

  /** For each row, the best chain that has ended by then. */
  private final Match[] chains;

  private int sentences;
  private int heardAnywhere;

  SentenceFinder(float[][] reading) {
    tracks = new float[reading[0].length][reading.length];
    for (int row = 0; row < reading.length; row++) {
      for (int feature = 0; feature < tracks.length; feature++) {
        tracks[feature][row] = reading[row][feature];
      }
    }
    float[][] quietest =
        Arrays.stream(reading)
            .sorted(Comparator.comparingDouble(row -> row[0]))
            .limit(1 + reading.length / 20)
            .toArray(float[][]::new);
    pauseDistances = distances(Features.coarser(quietest, quietest.length), 0, reading.length)[0];
    chains = new Match[reading.length + 1];
    Arrays.fill(chains, new Match(-1, 0, 0, false, 0, null));
  }

  /** Searches for the script's next sentence. */
  void add(float[][] rows) {
    int anchor = chains[chains.length - 1].toRow;
    int from = Math.max(0, anchor - ROWS_BACK);
    int to = Math.min(chains.length - 1, anchor + ROWS_ON + rows.length);
    float[][] local = distances(rows, from, to);
    int[] starts = new int[to - from + 1];
    float[] decoyCosts = costs(decoy(local), from, new float[starts.length], starts);
    Arrays.sort(decoyCosts);
    float chance = decoyCosts[(int) (CHANCE_QUANTILE * decoyCosts.length)];
    boolean sure = extendChains(local, from, chance);
    if (!sure) {
      float[] costs = costs(local, from, new float[starts.length], starts);
      Arrays.sort(costs);
      sure = costs[0] / chance < sureShare(rows.length);
    }
    heardAnywhere += sure ? 1 : 0;
    sentences++;
  }

  /**
   * Puts the sentence at the end of each chain that it improves, and tells whether it is sure in
   * any. A start pays for what it takes from the sentences before, so neighbours share out a
   * border.
   */
  private boolean extendChains(float[][] local, int from, float chance) {
    int rows = local.length;
    int[] starts = new int[local[0].length + 1];
    int to = from + starts.length - 1;
    Match[] before = new Match[starts.length];
    float[] entryCosts = new float[starts.length];
    for (int m = 0; m < before.length; m++) {
      before[m] = chains[Math.min(to, from + m + OVERLAP_ROWS)];
      entryCosts[m] = (float) ((chains[to].score - before[m].score) * chance / rows);
    }
    float[] costs = costs(local, from, entryCosts, starts);
    boolean anySure = false;
    for (int end = from + 1; end < chains.length; end++) {
      if (end <= to) {
        int start = starts[end - from];
        double share = (costs[end - from] - entryCosts[start]) / chance;
        double gain = rows * (acceptedShare(rows) - share);
        double score = before[start].score + gain;
        if (gain > 0 && score > chains[end].score && end > before[start].toRow) {
          boolean sure = share < sureShare(rows);
          anySure |= sure;
          chains[end] = new Match(sentences, from + start, end, sure, score, before[start]);
        }
      }
      chains[end] = chains[end - 1].score > chains[end].score ? chains[end - 1] : chains[end];
    }
    return anySure;
  }

  /** The sentences found, in order; none if most of the matches could be chance. */
  List<Match> matches() {
    List<Match> matches = new ArrayList<>();
    for (Match match = chains[chains.length - 1]; match.previous != null; match = match.previous) {
      matches.add(match);
    }
    Collections.reverse(matches);
    long sure = matches.stream().filter(Match::sure).count();
    boolean nearlyAll = matches.size() >= Math.max(MIN_CHAIN, CHAIN_SHARE * sentences);
    return nearlyAll || sure >= MIN_SURE_SHARE * matches.size() ? matches : List.of();
  }

  /** How many sentences are surely in the reading, in whatever order. */
  int heardAnywhere() {
    return heardAnywhere;
  }

  /**
   * A match must cost less than this share of chance. True ones cost 0.7 to 0.9, and other words in
   * a sentence's place about 1. The longer a sentence, the less luck can do for it.
   */
  private static double acceptedShare(int rows) {
    return 0.97 - 0.55 / Math.sqrt(rows);
  }

  /** A sentence of another text seldom costs less than this, even at its best place. */
  private static double sureShare(int rows) {
    return 0.95 - 1 / Math.sqrt(rows);
  }

  /** From each row to each row of the reading in a window: 0 if they are alike, 1 by chance. */
  private float[][] distances(float[][] rows, int from, int to) {
    float[][] local = new float[rows.length][to - from];
    Arrays.stream(local).forEach(row -> Arrays.fill(row, 1));
    for (int feature = 0; feature < tracks.length; feature++) {
      float[] track = Arrays.copyOfRange(tracks[feature], from, to);
      for (int n = 0; n < rows.length; n++) {
        subtractProducts(rows[n][feature], track, local[n]);
      }
    }
    return local;
  }

  private static void subtractProducts(float value, float[] track, float[] sums) {
    for (int m = 0; m < sums.length; m++) {
      sums[m] -= value * track[m];
    }
  }

  private static float[][] decoy(float[][] rows) {
    return IntStream.range(0, rows.length)
        .boxed()
        .sorted(Comparator.comparingInt(row -> -(row / DECOY_PIECE_ROWS)))
        .map(row -> rows[row])
        .toArray(float[][]::new);
  }

  /** The cost of the best match that ends before each row; fills in where that match starts. */
  private float[] costs(float[][] local, int from, float[] entryCosts, int[] starts) {
    float[] costs = entryCosts.clone();
    Arrays.setAll(starts, m -> m);
    for (float[] row : local) {
      float corner = costs[0];
      int cornerStart = starts[0];
      costs[0] = Float.POSITIVE_INFINITY;
      for (int m = 1; m < starts.length; m++) {
        float distance = row[m - 1];
        float pause = pauseDistances[from + m - 1];
        float even = corner + distance;
        float faster = costs[m] + distance + FASTER_COST;
        float slower = costs[m - 1] + SLOWER_WEIGHT * (pause < distance ? pause : distance);
        int start = even <= faster ? cornerStart : starts[m];
        float least = even <= faster ? even : faster;
        corner = costs[m];
        cornerStart = starts[m];
        starts[m] = slower < least ? starts[m - 1] : start;
        costs[m] = slower < least ? slower : least;
      }
    }
    return costs;
  }
}
