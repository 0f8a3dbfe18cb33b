package org.speechveil.audit;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.Internal;
import org.speechveil.io.BadInputException;

/** A privacy to reach: a class such as {@code confidential}, or a bound such as {@code sii=0.1}. */
public final class Goal {
  /** How goals are written, for help texts and errors. */
  public static final String FORMS =
      "confidential, normal or marginal; at least pi=PERCENT or spc=CLASS; at most snruni32=DB"
          + " (-32 to 0), or ai=, sii=, estoi=, sti= or w= and a number from 0 to 1";

  private static final Pattern BOUND =
      Pattern.compile("([a-z]+|snruni32) *= *(-?\\d{0,3}[.,]?\\d{1,9}) *(%|db|)");

  /** A class outside these is a slip: an open door reaches the lower, and no wall the upper. */
  private static final int MIN_SPC = 30;

  private static final int MAX_SPC = 150;

  final Measure measure;
  private final double bound;
  private final String text;

  private Goal(Measure measure, double bound, String text) {
    this.measure = measure;
    this.bound = bound;
    this.text = text;
  }

  /** Reads a goal in any letter case, with a decimal point or comma. */
  public static Goal parse(String typed) {
    String text = typed.strip().toLowerCase(Locale.ROOT).replace('−', '-');
    for (PrivacyClass grade : PrivacyClass.values()) {
      if (grade != PrivacyClass.POOR && text.equals(grade.toString())) {
        return new Goal(Measure.AI, grade.maxArticulation, text);
      }
    }
    return Optional.of(BOUND.matcher(text))
        .filter(Matcher::matches)
        .flatMap(
            parts -> bounding(parts.group(1), parts.group(2).replace(',', '.'), parts.group(3)))
        .orElseThrow(
            () -> new BadInputException("\"" + typed + "\" is not a privacy goal; use " + FORMS));
  }

  /**
   * Whether a steady noise meets the goal, which must pass {@link Calibration#checkGoal}.
   *
   * @param speech sound pressure levels at the listener
   * @param noise the masker and the background together
   */
  @Internal
  public boolean isMetBy(BandLevels speech, BandLevels noise) {
    return isMetBy(measure.of(speech, noise));
  }

  /** By how much the noise could fall, or if negative must rise, to just meet the goal. */
  @Internal
  public double marginDb(BandLevels speech, BandLevels noise) {
    return Margin.search(gainDb -> isMetBy(speech, noise.plus(gainDb)));
  }

  /** The same with each band's share in it, and in words. */
  @Internal
  public Margin margin(BandLevels speech, BandLevels noise) {
    return new Margin(measure, marginDb(speech, noise), bandMargins(speech, noise), true);
  }

  boolean isMetBy(double figure) {
    return !Double.isNaN(figure) && !measure.isWorse(figure, bound);
  }

  /** The margin of one listener, found by turning the masker up or down. */
  Margin margin(Leak leak) {
    double db = Margin.search(gainDb -> isMetWithMasker(leak, gainDb));
    boolean reachable = db > -Margin.REACH_DB;
    if (!reachable) {
      db = Margin.search(gainDb -> isMetBy(leak.withNoise(gainDb).figure(measure)));
    }
    BandLevels noise = leak.noise.usual();
    BandLevels over = noise.minus(leak.speech);
    BandLevels bands =
        switch (measure) {
          case SPC -> leak.levelDifference.orElseThrow().plus(noise).plus(-bound);
          case ESTOI -> over.plus(db - over.mean(measure.firstBand, measure.lastBand));
          default -> bandMargins(leak.speech, noise);
        };
    return new Margin(measure, db, bands, reachable);
  }

  @Override
  public String toString() {
    return text;
  }

  /**
   * Two measures depend on the true levels, and an audit with no meter takes any masker as equally
   * loud. A margin must hold on that scale too, or the next audit would not bear it out.
   */
  private boolean isMetWithMasker(Leak leak, double gainDb) {
    Leak changed = leak.withMasker(gainDb);
    return isMetBy(changed.figure(measure))
        && ((measure != Measure.SII && measure != Measure.STI)
            || isMetBy(
                changed.noise.mean(
                    noise -> measure.of(leak.speech.plus(-gainDb), noise.plus(-gainDb)))));
  }

  /** The noise in each band, over a noise of the speech's own shape that just meets the goal. */
  private BandLevels bandMargins(BandLevels speech, BandLevels noise) {
    return noise.minus(speech).plus(marginDb(speech, speech));
  }

  /** Empty for a bound that is unclear, or that any room would meet, such as a PI of 0.95. */
  private static Optional<Goal> bounding(String name, String digits, String unit) {
    double number = Double.parseDouble(digits);
    return switch (name) {
      case "pi" ->
          Optional.of(new Goal(Measure.AI, (100 - number) / 100, "PI at least " + digits + " %"))
              .filter(goal -> number > 1 && number <= 100 && !unit.equals("db"));
      case "spc" ->
          Optional.of(new Goal(Measure.SPC, number, "SPC at least " + digits))
              .filter(goal -> number >= MIN_SPC && number <= MAX_SPC && unit.isEmpty());
      case "snruni32" ->
          Optional.of(new Goal(Measure.SNR_UNI32, number, "SNRuni32 at most " + digits + " dB"))
              .filter(goal -> number >= Indices.INAUDIBLE_DB && number <= 0 && !unit.equals("%"));
      case "ai", "sii", "estoi", "sti", "w" -> {
        String symbol = name.toUpperCase(Locale.ROOT);
        Measure bounded = name.equals("w") ? Measure.WORDS : Measure.valueOf(symbol);
        yield Optional.of(new Goal(bounded, number, symbol + " at most " + digits))
            .filter(goal -> !digits.startsWith("-") && number < 1 && unit.isEmpty());
      }
      default -> Optional.empty();
    };
  }
}
