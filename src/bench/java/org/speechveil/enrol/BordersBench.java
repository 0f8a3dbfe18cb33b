package org.speechveil.enrol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.speechveil.audio.Label;
import org.speechveil.audio.LabelFiles;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.enrol.BorderCorrection.Similarity;
import org.speechveil.enrol.BorderCorrection.Verdict;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.PhoneNames;
import org.speechveil.testing.Festvox;

/**
 * What Rafałko's correction does to the voiced units of festvox-ru, when they are cut on pitch
 * marks as {@link Cutter} does, and when they are cut at the labels as the paper's were. A join
 * lays one unit's end over the start of a unit from elsewhere that had the same two sounds at that
 * border.
 */
public final class BordersBench {
  private static final int SENTENCES = 40;
  private static final int HALF_TRANSITION = Frames.RATE / 100;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cut(float[] plain, float[] corrected, int transition) {}

  private final Map<String, List<Double>> figures = new LinkedHashMap<>();
  private final Map<String, List<Cut>> byEnd = new LinkedHashMap<>();
  private final Map<String, List<Cut>> byStart = new HashMap<>();
  private final boolean snapped;

  private BordersBench(boolean snapped) {
    this.snapped = snapped;
  }

  public static void main(String[] args) {
    PhoneNames names = new PhoneNames(LanguagePack.load("ru"));
    List<BordersBench> ways = List.of(new BordersBench(true), new BordersBench(false));
    for (int n = 0; n < SENTENCES; n++) {
      float[] samples = Speech.levelled(Festvox.sentence(n));
      Pitch pitch = new Pitch(samples);
      PitchMarks marks = new PitchMarks(samples, pitch);
      List<Label> labels = LabelFiles.read(Festvox.labels(Festvox.waves().get(n)));
      for (int i = 1; i + 1 < labels.size(); i++) {
        List<Label> three = labels.subList(i - 1, i + 2);
        if (names.find(labels.get(i).text()).filter(p -> p.sound().isVoiced()).isPresent()) {
          ways.forEach(way -> way.cut(samples, pitch, marks, three));
        }
      }
    }
    ways.forEach(BordersBench::report);
  }

  private void cut(float[] samples, Pitch pitch, PitchMarks marks, List<Label> three) {
    int start = (int) (three.get(1).start() * Frames.RATE) - HALF_TRANSITION;
    int end = (int) (three.get(1).end() * Frames.RATE) + HALF_TRANSITION;
    int from = snapped ? marks.snap(start) : start;
    int to = snapped ? marks.snap(end) : end;
    int[] inside = marks.between(from, to);
    BorderCorrection correction = new BorderCorrection(samples, from, to, inside);
    double pitchHz = pitch.median(from, to);
    if (correction.before().isEmpty() || pitchHz == 0) {
      return;
    }
    add("L before correction", correction.before());
    add("L after correction", correction.after());
    add("borders changed, per unit", correction.changes());
    int middle = inside.length / 2;
    Similarity steady =
        Similarity.of(
            Arrays.copyOfRange(samples, inside[middle - 1], inside[middle]),
            Arrays.copyOfRange(samples, inside[middle], inside[middle + 1]));
    if (steady.verdict() == Verdict.KEEP) {
      add("L of two sound periods in mid-unit", steady.combined());
      add("  their L_A", steady.acoustic());
      add("  their L_T", steady.time());
    }
    int transition = Cutter.inWholePeriods(2 * HALF_TRANSITION, pitchHz);
    Cut cut = new Cut(Arrays.copyOfRange(samples, from, to), correction.samples(), transition);
    byStart.computeIfAbsent(pair(three, 0), pair -> new ArrayList<>()).add(cut);
    if (pitch.hertzAt(to) > 0) {
      byEnd.computeIfAbsent(pair(three, 1), pair -> new ArrayList<>()).add(cut);
    }
  }

  private static String pair(List<Label> labels, int first) {
    return labels.get(first).text() + " " + labels.get(first + 1).text();
  }

  private void report() {
    byEnd.forEach(
        (pair, ends) -> {
          List<Cut> starts = byStart.getOrDefault(pair, List.of());
          for (int i = 0; i < ends.size() && starts.size() > 3; i++) {
            Cut one = ends.get(i);
            Cut next = starts.get((i + starts.size() / 2) % starts.size());
            join("without correction", one.plain, next.plain, one.transition);
            join("with correction", one.corrected, next.corrected, one.transition);
          }
        });
    System.out.println(snapped ? "Cut on pitch marks" : "Cut at the labels");
    figures.forEach(
        (name, values) -> {
          double mean = values.stream().mapToDouble(v -> v).average().orElseThrow();
          System.out.printf("  %-48s%7.3f  of %d%n", name, mean, values.size());
        });
  }

  /** Two waves that are out of phase cancel where they overlap, which is heard as a dip. */
  private void join(String way, float[] one, float[] next, int transition) {
    int overlap = Math.min(transition, Math.min(one.length, next.length));
    double product = 0;
    for (int i = 0; i < overlap; i++) {
      product += one[one.length - overlap + i] * next[i] / (double) overlap;
    }
    double powers =
        Levels.power(one, one.length - overlap, one.length) * Levels.power(next, 0, overlap);
    double correlation = product / Math.sqrt(powers);
    add("joins " + way + ": correlation", correlation);
    add("joins " + way + ": share out of phase", correlation < 0 ? 1 : 0);
  }

  private void add(String name, OptionalDouble value) {
    value.ifPresent(present -> add(name, present));
  }

  private void add(String name, double value) {
    figures.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
  }
}
