package org.speechveil.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.io.BadInputException;

/**
 * The level and EQ that reach a goal at the lowest dB(A). For any EQ, bisection finds the least
 * level that meets the goal; a descent then moves one band at a time while that lowers the dB(A).
 */
public final class Calibration {
  /** No band rises more than this over what it has with no EQ, at the same level. */
  static final double MAX_BOOST_DB = 6;

  /** Deeper cuts would leave a band to a machine listener, and starve the echo canceller. */
  static final double MAX_CUT_DB = 6;

  /** Neighbouring bands stay this close, so that the EQ neither rings nor whistles. */
  static final double MAX_STEP_DB = 3;

  /** Above this the limiter would flatten the masker's peaks. */
  static final double MAX_LEVEL_DBFS = -14;

  /** Below this the idle floor would sink into the rounding of 16-bit samples. */
  static final double MIN_LEVEL_DBFS = -60;

  /** The goal is met with the speech this much louder, since no two measurements agree. */
  private static final double MARGIN_DB = 1;

  private static final double STRIDE_DB = 0.5;
  private static final double SEARCH_DB = 60;

  /** An EQ, scaled to leave the masker's power alone, and the level that it needs. */
  private record Setting(BandLevels eq, double levelDbfs) {}

  private final Survey survey;
  private final Goal goal;
  private final Setting present;
  private final Setting proposed;

  /**
   * Finds the best setting.
   *
   * @param goal one for which {@link #checkGoal} passes
   */
  public Calibration(Survey survey, Goal goal) {
    this.survey = survey;
    this.goal = goal;
    present = new Setting(BandLevels.of(survey.settings.eqDb()::get), survey.levelDbfs);
    proposed = descend();
  }

  /** Refuses a goal that levels alone cannot predict, before anything is measured. */
  public static void checkGoal(Goal goal) {
    if (goal.measure == Measure.ESTOI || goal.measure == Measure.SPC) {
      throw new BadInputException(
          "calibrate cannot aim at an %s; aim at a class, pi, ai, sii, sti, snruni32 or w, and check with audit"
              .formatted(goal.measure));
    }
  }

  public double levelDbfs() {
    return proposed.levelDbfs();
  }

  /** A gain for each of the {@link ThirdOctaves}. */
  public List<Double> eqDb() {
    return Arrays.stream(proposed.eq().toArray()).boxed().toList();
  }

  /** Why the proposal cannot be used, and the remedy. */
  public Optional<String> obstacle() {
    double levelDbfs = proposed.levelDbfs();
    double mostDbfs = MAX_LEVEL_DBFS - Math.max(0, survey.highestTrimDb());
    double overDb = levelDbfs - Math.max(MIN_LEVEL_DBFS, Math.min(mostDbfs, levelDbfs));
    if (!meets(proposed)) {
      return Optional.of(
          survey
              .gaps
              .map(gaps -> "no level reaches the goal. " + gaps)
              .orElse(
                  "no level reaches the goal, as the loudspeakers miss bands that speech has;"
                      + " move them nearer to the leak, or turn the amplifier up and measure again"));
    }
    return overDb == 0
        ? Optional.empty()
        : Optional.of(
            "the goal needs a level of %.1f dBFS; turn the amplifier %s by %.0f dB or more, and measure again%s"
                .formatted(
                    levelDbfs,
                    overDb > 0 ? "up" : "down",
                    Math.ceil(Math.abs(overDb)),
                    survey.gaps.map(gaps -> ". " + gaps).orElse("")));
  }

  /** The change, as a table for a terminal. */
  public List<String> describe() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", "Now", "Proposed")));
    for (int band = 0; band < ThirdOctaves.COUNT; band++) {
      int at = band;
      String label = "EQ at " + ThirdOctaves.CENTRES_HZ.get(band) + " Hz, dB";
      String mark = survey.isHeard(band) ? "" : " (not heard)";
      rows.add(row(label + mark, "%+.1f", setting -> setting.eq().get(at)));
    }
    rows.add(row("Level, dBFS", "%.1f", Setting::levelDbfs));
    rows.add(row("Masker over speech, dB(A)", "%+.1f", this::overSpeechDba));
    rows.add(row("Speech Intelligibility Index", "%.3f", it -> figure(Measure.SII, it, 0)));
    rows.add(row("Articulation Index", "%.3f", it -> figure(Measure.AI, it, 0)));
    rows.add(row("Speech Transmission Index", "%.3f", it -> figure(Measure.STI, it, 0)));
    rows.add(row("SNRuni32, dB", "%.1f", it -> figure(Measure.SNR_UNI32, it, 0)));
    rows.add(row("Word intelligibility W", "%.3f", it -> figure(Measure.WORDS, it, 0)));
    List<String> lines = new ArrayList<>(TextTable.aligned(rows));
    double savedDb = overSpeechDba(least(new double[ThirdOctaves.COUNT])) - overSpeechDba(proposed);
    lines.add("");
    lines.add("Goal: %s. The EQ saves %.1f dB(A) over none.".formatted(goal, savedDb));
    lines.add("Now: " + presentMargin().sentence());
    survey.gaps.ifPresent(lines::add);
    lines.addAll(survey.remarks);
    return lines;
  }

  private Margin presentMargin() {
    return survey.points.stream()
        .map(
            point ->
                goal.margin(point.speech(), point.masker().usual().mixedWith(point.background())))
        .min(Comparator.comparingDouble(Margin::db))
        .orElseThrow();
  }

  private Setting descend() {
    double[] shape = new double[ThirdOctaves.COUNT];
    Setting best = least(shape);
    for (boolean moved = meets(best); moved; ) {
      moved = false;
      for (int band = Indices.AI_FIRST_BAND; band <= Indices.AI_LAST_BAND; band++) {
        for (double strideDb : new double[] {-STRIDE_DB, STRIDE_DB}) {
          double[] trial = nudged(shape, band, strideDb);
          Setting setting = least(trial);
          if (isSafe(setting.eq())
              && meets(setting)
              && overSpeechDba(setting) < overSpeechDba(best) - 1e-3) {
            shape = trial;
            best = setting;
            moved = true;
          }
        }
      }
    }
    return best;
  }

  /**
   * Moves one band, and drags its neighbours along where the step to them would be too steep. The
   * outermost bands follow the nearest that both indices count: an index would cut them for
   * nothing, though they carry pitch and fricatives.
   */
  private static double[] nudged(double[] shape, int band, double strideDb) {
    double moved = shape[band] + strideDb;
    return IntStream.range(0, shape.length)
        .map(other -> Math.max(Indices.AI_FIRST_BAND, Math.min(Indices.AI_LAST_BAND, other)))
        .mapToDouble(
            other -> {
              double reach = MAX_STEP_DB * Math.abs(other - band);
              return Math.max(moved - reach, Math.min(moved + reach, shape[other]));
            })
        .toArray();
  }

  /** A band that was not heard gets no boost, which might only overload the loudspeaker. */
  private boolean isSafe(BandLevels eq) {
    return IntStream.range(0, ThirdOctaves.COUNT)
        .allMatch(
            band ->
                eq.get(band) >= -MAX_CUT_DB
                    && eq.get(band) <= (survey.isHeard(band) ? MAX_BOOST_DB : 1e-9));
  }

  /** The quietest setting of this shape that meets the goal, or a very loud one if none does. */
  private Setting least(double[] shape) {
    BandLevels plain = survey.played.minus(present.eq());
    BandLevels raw = BandLevels.of(band -> shape[band]);
    BandLevels eq = raw.plus(plain.total() - plain.plus(raw).total());
    double low = survey.levelDbfs - SEARCH_DB;
    double high = survey.levelDbfs + SEARCH_DB;
    while (high - low > 1e-4) {
      double middle = (low + high) / 2;
      if (meets(new Setting(eq, middle))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return new Setting(eq, high);
  }

  private boolean meets(Setting setting) {
    return goal.isMetBy(figure(goal.measure, setting, MARGIN_DB));
  }

  /** A measure at the microphone where it is worst. */
  private double figure(Measure measure, Setting setting, double louderDb) {
    BandLevels change = change(setting);
    double worst = Double.NEGATIVE_INFINITY;
    for (Survey.Point point : survey.points) {
      BandLevels speech = point.speech().plus(louderDb);
      NoiseSpells noise =
          point.masker().map(levels -> levels.plus(change).mixedWith(point.background()));
      worst = Math.max(worst, noise.mean(levels -> measure.of(speech, levels)));
    }
    return worst;
  }

  /** At the microphone where it is least. */
  private double overSpeechDba(Setting setting) {
    BandLevels change = change(setting);
    return survey.points.stream()
        .mapToDouble(
            point -> point.masker().usual().plus(change).totalA() - point.speech().totalA())
        .min()
        .orElseThrow();
  }

  /**
   * What a setting does to each band. A loudspeaker keeps its RMS under any EQ, and so must this.
   * Where their own EQs make them differ in that, the one that loses most counts.
   */
  private BandLevels change(Setting setting) {
    BandLevels eq = setting.eq().minus(present.eq());
    double keptDb =
        survey.spectra.stream()
            .mapToDouble(played -> played.total() - played.plus(eq).total())
            .min()
            .orElseThrow();
    return eq.plus(keptDb + setting.levelDbfs() - survey.levelDbfs);
  }

  private List<String> row(String label, String format, ToDoubleFunction<Setting> figure) {
    return List.of(
        label,
        String.format(format, figure.applyAsDouble(present)),
        String.format(format, figure.applyAsDouble(proposed)));
  }
}
