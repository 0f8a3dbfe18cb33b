package org.speechveil.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.ShortTimeSpectrum;

/**
 * The times at which a masker falls away, in all its bands or in some. A long-term level hides
 * them, though a listener hears the speech through each.
 *
 * <p>Voices dip by themselves, so a gap is a dip deeper than theirs. The longer a dip lasts and the
 * more of the spectrum it takes, the less depth it needs.
 */
final class Gaps {
  /** A masker is graded on the level that it keeps for this share of the time. */
  static final int USUAL_PERCENT = 90;

  /** The spans over which a dip is sought: 20 ms (one window), 50 ms, 200 ms and a second. */
  private static final int[] SPAN_FRAMES = {1, 5, 20, 100};

  /** Voices pass the depths below now and then, so a smaller share of shallow gaps is chance. */
  private static final double CHANCE_SHARE = 0.01;

  private static final double SHALLOW_DB = 20;
  private static final int TIMES_NAMED = 3;

  /**
   * The parts of the spectrum, with the depth that makes a gap over each span. The shipped masker
   * stays above these for over 99.8 % of the time, with no reverberation to smooth it. Smaller
   * depths would take its voices for gaps.
   */
  @SuppressWarnings("ImmutableEnumChecker") // The depths are only read.
  private enum Part {
    LOW(180, 710, " below 700 Hz", 32, 26, 12, 4),
    MIDDLE(710, 2240, " from 700 to 2200 Hz", 18, 16, 12.5, 7),
    HIGH(2240, 5600, " above 2200 Hz", 14, 13, 11, 6),
    /** The three above, each scaled to the same mean, so that no EQ or wall changes the answer. */
    WHOLE(180, 5600, "", 12, 9, 5.5, 2.7);

    static final List<Part> THIRDS = List.of(LOW, MIDDLE, HIGH);

    final int fromBin;
    final int toBin;
    final String where;
    final double[] depthsDb;

    Part(int fromHz, int toHz, String where, double... depthsDb) {
      fromBin = fromHz * Bands.FFT_SIZE / Frames.RATE;
      toBin = toHz * Bands.FFT_SIZE / Frames.RATE;
      this.where = where;
      this.depthsDb = depthsDb;
    }
  }

  /** For each of the thirds and each frame: decibels from the mean in a gap, and otherwise 0. */
  private final double[][] dipsDb;

  private Gaps(double[][] dipsDb) {
    this.dipsDb = dipsDb;
  }

  /** Finds the gaps in a second or more of sound. */
  static Gaps in(float[] sound) {
    double[][] powers = powers(sound);
    double[] whole = new double[powers[0].length];
    Arrays.setAll(whole, at -> (powers[0][at] + powers[1][at] + powers[2][at]) / powers.length);
    double[] wholeDb = dips(whole, Part.WHOLE);
    double[][] dipsDb = new double[powers.length][];
    for (int third = 0; third < powers.length; third++) {
      double[] ownDb = dips(powers[third], Part.THIRDS.get(third));
      Arrays.setAll(ownDb, at -> Math.min(ownDb[at], wholeDb[at]));
      dipsDb[third] = ownDb;
    }
    Gaps gaps = new Gaps(dipsDb);
    boolean chance =
        gaps.share() < CHANCE_SHARE && Arrays.stream(wholeDb).allMatch(db -> db > -SHALLOW_DB);
    return chance ? new Gaps(new double[powers.length][whole.length]) : gaps;
  }

  /** The share of the time that lies in gaps. */
  double share() {
    return gapFrames().count() / (double) frames();
  }

  int count() {
    return (int) starts().count();
  }

  double longestSeconds() {
    return starts().map(this::length).max().orElse(0) / (double) Frames.PER_SECOND;
  }

  /** How far the masker is under its mean in the middling gap; 0 if there is none. */
  double depthDb() {
    double[] depths = gapFrames().mapToDouble(at -> -deepestDb(at)).sorted().toArray();
    return depths.length == 0 ? 0 : depths[depths.length / 2];
  }

  /**
   * The masker over time: the level that it keeps for {@link #USUAL_PERCENT} of it, and a lower one
   * for each remaining hundredth that has a gap.
   *
   * @param mean its long-term levels
   * @param background under which no gap falls
   */
  NoiseSpells cover(BandLevels mean, BandLevels background) {
    if (share() == 0) {
      return NoiseSpells.steady(mean);
    }
    double[][] sorted =
        Arrays.stream(dipsDb)
            .map(db -> Arrays.stream(db).sorted().toArray())
            .toArray(double[][]::new);
    List<NoiseSpells.Spell> spells = new ArrayList<>();
    for (int percent = 100 - USUAL_PERCENT; percent >= 0; percent--) {
      int at = percent * frames() / 100 + (percent == 100 - USUAL_PERCENT ? 0 : frames() / 200);
      BandLevels levels =
          BandLevels.of(
              band ->
                  Math.max(
                      mean.get(band) + sorted[thirdOf(band)][at],
                      Math.min(mean.get(band), background.get(band))));
      spells.add(new NoiseSpells.Spell(spells.isEmpty() ? USUAL_PERCENT / 100.0 : 0.01, levels));
    }
    return new NoiseSpells(spells);
  }

  /** The gaps in words, if there are any. */
  Optional<String> sentence() {
    if (share() == 0) {
      return Optional.empty();
    }
    String times =
        starts()
            .limit(TIMES_NAMED)
            .mapToObj(at -> "%.1f".formatted(at / (double) Frames.PER_SECOND))
            .collect(Collectors.joining(", "));
    return Optional.of(
        ("The masker has %d %s%s, %.0f dB deep and up to %.2f s long, at %s s%s: %.0f %% of the"
                + " time. The grade is for the level that it keeps %d %% of the time, and counts"
                + " what leaks in the rest. Record it in mode on, with masker.style = dense, and"
                + " check the cables.")
            .formatted(
                count(),
                count() == 1 ? "gap" : "gaps",
                part().where,
                depthDb(),
                longestSeconds(),
                times,
                count() > TIMES_NAMED ? " and later" : "",
                Math.max(1, 100 * share()),
                USUAL_PERCENT));
  }

  /** The one third that has most of the gaps to itself, or else the whole spectrum. */
  private Part part() {
    List<Part> affected =
        IntStream.range(0, dipsDb.length)
            .filter(
                third ->
                    Arrays.stream(dipsDb[third]).filter(db -> db < 0).count()
                        > share() * frames() / 2)
            .mapToObj(Part.THIRDS::get)
            .toList();
    return affected.size() == 1 ? affected.get(0) : Part.WHOLE;
  }

  private int frames() {
    return dipsDb[0].length;
  }

  private double deepestDb(int frame) {
    return Math.min(dipsDb[0][frame], Math.min(dipsDb[1][frame], dipsDb[2][frame]));
  }

  private IntStream gapFrames() {
    return IntStream.range(0, frames()).filter(at -> deepestDb(at) < 0);
  }

  private IntStream starts() {
    return gapFrames().filter(at -> at == 0 || deepestDb(at - 1) == 0);
  }

  private int length(int start) {
    return (int) IntStream.range(start, frames()).takeWhile(at -> deepestDb(at) < 0).count();
  }

  /** The 630 Hz band is the last of the low third, and 2 kHz the last of the middle one. */
  private static int thirdOf(int band) {
    return band <= 8 ? 0 : band <= 13 ? 1 : 2;
  }

  /** The power of each third in each frame, over its mean. */
  private static double[][] powers(float[] sound) {
    ShortTimeSpectrum spectrum = new ShortTimeSpectrum();
    double[][] powers = new double[Part.THIRDS.size()][sound.length / Frames.SIZE - 1];
    spectrum.accept(Arrays.copyOf(sound, Frames.SIZE));
    for (int at = 0; at < powers[0].length; at++) {
      spectrum.accept(Arrays.copyOfRange(sound, (at + 1) * Frames.SIZE, (at + 2) * Frames.SIZE));
      for (int third = 0; third < powers.length; third++) {
        Part part = Part.THIRDS.get(third);
        for (int bin = part.fromBin; bin < part.toBin; bin++) {
          powers[third][at] += spectrum.density()[bin];
        }
      }
    }
    for (double[] third : powers) {
      double mean = Arrays.stream(third).average().orElseThrow();
      Arrays.setAll(third, at -> third[at] / mean);
    }
    return powers;
  }

  /**
   * Seeks short gaps first, and holds each longer span against the frames that are left. So the
   * edges of a deep gap do not pass for a long shallow one.
   */
  private static double[] dips(double[] powers, Part part) {
    double[] dipsDb = new double[powers.length];
    for (int scale = 0; scale < SPAN_FRAMES.length; scale++) {
      int span = SPAN_FRAMES[scale];
      double usual =
          IntStream.range(0, powers.length)
              .filter(at -> dipsDb[at] == 0)
              .mapToDouble(at -> powers[at])
              .average()
              .orElse(1);
      double[] mended = new double[powers.length];
      Arrays.setAll(mended, at -> dipsDb[at] == 0 ? powers[at] : usual);
      for (int from = 0; from + span <= powers.length; from++) {
        double mean = Arrays.stream(mended, from, from + span).sum() / span;
        if (Levels.db(usual / mean) > part.depthsDb[scale]) {
          for (int at = from; at < from + span; at++) {
            dipsDb[at] = Math.min(dipsDb[at], Levels.db(mean));
          }
        }
      }
    }
    return dipsDb;
  }
}
