package org.speechveil.enrol;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speechveil.Internal;
import org.speechveil.dsp.Frames;
import org.speechveil.voice.Manifest;
import org.speechveil.voice.Unit;
import org.speechveil.voice.UnitBase;

/**
 * How complete and how well cut a base is. Rafałko's (2016) base correctness ratio L_BCR is 0.5 for
 * a perfect base, but also for some bad ones, so its spread and histogram are given with it.
 */
public final class BaseReport {
  private static final int BINS = 20;
  private static final int BAR_WIDTH = 28;
  private static final int NAMES_PER_LINE = 12;
  private static final String ROW = "%-11s%s\n";

  private final UnitBase base;
  private final Set<String> names;
  private final Coverage coverage;

  public BaseReport(UnitBase base) {
    this.base = base;
    names = base.units().stream().map(unit -> unit.entry().name()).collect(Collectors.toSet());
    coverage = new Coverage(base.pack());
  }

  /** Rafałko's L of each voiced unit as it was cut. */
  public double[] before() {
    return similarities(Unit.Entry::similarityBefore);
  }

  /** Rafałko's L of each voiced unit after correction. */
  public double[] after() {
    return similarities(Unit.Entry::similarityAfter);
  }

  /** The middle of each bin of {@link #histogram}. */
  @Internal
  public static double[] binCentres() {
    return IntStream.range(0, BINS).mapToDouble(bin -> (bin + 0.5) / BINS).toArray();
  }

  /**
   * How many of the values of L lie in each bin. A bin includes its upper edge, so that a perfect
   * 0.5 counts with the nearly perfect.
   */
  @Internal
  public static int[] histogram(double[] values) {
    int[] counts = new int[BINS];
    for (double value : values) {
      counts[Math.max(0, (int) Math.ceil(value * BINS) - 1)]++;
    }
    return counts;
  }

  /** A few lines on the whole base. */
  public String summary() {
    Manifest manifest = base.manifest();
    double seconds = base.units().stream().mapToInt(Unit::length).sum() / (double) Frames.RATE;
    StringBuilder out = new StringBuilder();
    row(out, "language", "%s", manifest.language());
    row(
        out,
        "voice",
        "%s, pitch %.0f Hz",
        manifest.synthetic() ? "synthetic" : "recorded",
        base.pitchHz());
    row(out, "method", "%s", manifest.method());
    row(out, "source", "%s", manifest.source());
    row(out, "credit", "%s", manifest.credit());
    row(out, "licence", "%s", manifest.licence());
    row(out, "units", "%d takes of %d, %.1f s", base.units().size(), names.size(), seconds);
    if (isSyllabic()) {
      row(out, "coverage", "syllables, which voice any text");
    } else {
      int present = coverage.needed() - coverage.missing(names).size();
      double percent = 100 * coverage.shareOfText(names);
      row(
          out,
          "coverage",
          "%d of %d needed allophones, %.1f %% of running text",
          present,
          coverage.needed(),
          percent);
    }
    int affixes = base.pack().affixes().size();
    if (affixes > 0 && !isSyllabic()) {
      row(out, "affixes", "%d of %d", affixes - missingAffixes().size(), affixes);
    }
    if (before().length > 0 && after().length > 0) {
      row(out, "L_BCR", "%s before correction, %s after", spread(before()), spread(after()));
    }
    return out.toString();
  }

  /** What is missing, the commonest first, and the histogram of L. */
  public String details() {
    StringBuilder out = new StringBuilder();
    if (!isSyllabic()) {
      List<String> missing =
          Stream.concat(coverage.missing(names).stream(), missingAffixes().stream()).toList();
      for (int i = 0; i == 0 || i < missing.size(); i += NAMES_PER_LINE) {
        String line =
            String.join(" ", missing.subList(i, Math.min(missing.size(), i + NAMES_PER_LINE)));
        row(out, i == 0 ? "missing" : "", "%s", missing.isEmpty() ? "nothing" : line);
      }
    }
    int[] before = histogram(before());
    int[] after = histogram(after());
    int most = IntStream.concat(Arrays.stream(before), Arrays.stream(after)).max().orElseThrow();
    String columns = "%-" + (BAR_WIDTH + 6) + "s%s";
    row(out.append('\n'), "L", columns, "before correction", "after");
    for (int bin = 0; bin < BINS; bin++) {
      if (before[bin] + after[bin] > 0) {
        String range =
            String.format(Locale.ROOT, "%.2f-%.2f", (double) bin / BINS, (bin + 1.0) / BINS);
        row(out, range, columns, bar(before[bin], most), bar(after[bin], most));
      }
    }
    return out.toString();
  }

  private boolean isSyllabic() {
    return names.equals(Set.of(Unit.SYLLABLE));
  }

  private List<String> missingAffixes() {
    return base.pack().affixes().keySet().stream()
        .map(affix -> Unit.AFFIX + affix)
        .filter(name -> !names.contains(name))
        .toList();
  }

  private double[] similarities(Function<Unit.Entry, OptionalDouble> which) {
    return base.units().stream().flatMapToDouble(u -> which.apply(u.entry()).stream()).toArray();
  }

  private static String bar(int count, int most) {
    return ("#".repeat((count * BAR_WIDTH + most - 1) / most) + " " + count).strip();
  }

  private static String spread(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / values.length;
    return String.format(Locale.ROOT, "%.3f ± %.3f", mean, Math.sqrt(variance));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void row(StringBuilder out, String key, String format, Object... values) {
    out.append(ROW.formatted(key, String.format(Locale.ROOT, format, values)));
  }
}
