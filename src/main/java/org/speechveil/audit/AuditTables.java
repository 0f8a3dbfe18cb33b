package org.speechveil.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.speechveil.dsp.ThirdOctaves;

/** An audit's tables as they are shown, each with its headings first. */
final class AuditTables {
  private AuditTables() {}

  static List<List<String>> measures(Audit audit) {
    Map<String, WorstCase> columns = new LinkedHashMap<>();
    columns.put("Masker off", audit.off);
    columns.put("Masker on", audit.on);
    audit.twoMicrophones().ifPresent(two -> columns.put("Two microphones", two.left));

    Map<String, Function<WorstCase, String>> measures = new LinkedHashMap<>();
    measures.put("Speech Intelligibility Index", shown("%.3f", Measure.SII));
    measures.put("Articulation Index", shown("%.3f", Measure.AI));
    measures.put("Privacy Index", worst -> privacyIndex(worst.figure(Measure.AI)));
    measures.put("Privacy class", worst -> worst.grade().privacyClass().toString());
    measures.put("ESTOI", shown("%.3f", Measure.ESTOI));
    measures.put("Speech Transmission Index", shown("%.3f", Measure.STI));
    measures.put("SNRuni32", shown("%.1f dB", Measure.SNR_UNI32));
    if (audit.on.hasLevelDifference()) {
      measures.put(
          "Speech Privacy Class",
          worst -> "%.1f".formatted(Math.floor(10 * worst.figure(Measure.SPC)) / 10));
    }
    measures.put("Word intelligibility W", shown("%.3f", Measure.WORDS));

    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Measure", columns.keySet().stream()));
    measures.forEach((label, cell) -> rows.add(row(label, columns.values().stream().map(cell))));
    audit.trained.ifPresent(
        score ->
            rows.add(
                row(
                    "Trained listener's words",
                    Stream.of(percent(score.off()), percent(score.on()), "not tried")
                        .limit(columns.size()))));
    return rows;
  }

  /** Levels in decibels. The masker's are those that it keeps most of the time. */
  static List<List<String>> bands(Audit audit) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Band", "Speech dB", "Masker dB", "Background dB", "Speech/masker dB"));
    for (int band = 0; band < ThirdOctaves.COUNT; band++) {
      rows.add(
          levels(
              ThirdOctaves.CENTRES_HZ.get(band) + " Hz",
              audit.speech.get(band),
              audit.masker.get(band),
              audit.background.get(band)));
    }
    rows.add(
        levels(
            "A-weighted", audit.speech.totalA(), audit.masker.totalA(), audit.background.totalA()));
    return rows;
  }

  /** Rounded down, so that a figure never shows a better class than was reached. */
  static String privacyIndex(double articulation) {
    return "%.0f %%".formatted(Math.floor(100 * (1 - articulation)));
  }

  private static Function<WorstCase, String> shown(String format, Measure measure) {
    return worst -> format.formatted(worst.figure(measure));
  }

  private static String percent(double share) {
    return "%.0f %%".formatted(100 * share);
  }

  private static List<String> row(String label, Stream<String> cells) {
    return Stream.concat(Stream.of(label), cells).toList();
  }

  private static List<String> levels(
      String label, double speechDb, double maskerDb, double backgroundDb) {
    return List.of(
        label,
        "%.1f".formatted(speechDb),
        "%.1f".formatted(maskerDb),
        "%.1f".formatted(backgroundDb),
        "%+.1f".formatted(speechDb - maskerDb));
  }
}
