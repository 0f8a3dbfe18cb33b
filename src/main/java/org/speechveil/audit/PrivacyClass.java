package org.speechveil.audit;

import java.util.Arrays;
import java.util.Locale;
import org.speechveil.Internal;

/** The usual names for ranges of the Articulation Index, from the best to the worst. */
@Internal
public enum PrivacyClass {
  CONFIDENTIAL(0.05, "speech may be heard, but is not understood"),
  NORMAL(0.20, "words and phrases are understood with effort"),
  MARGINAL(0.40, "most sentences are understood"),
  POOR(1, "speech is clearly understood");

  final double maxArticulation;
  private final String meaning;

  PrivacyClass(double maxArticulation, String meaning) {
    this.maxArticulation = maxArticulation;
    this.meaning = meaning;
  }

  static PrivacyClass of(double articulation) {
    return Arrays.stream(values())
        .filter(grade -> articulation <= grade.maxArticulation)
        .findFirst()
        .orElse(POOR);
  }

  /** What a listener gets, as a clause. */
  public String meaning() {
    return meaning;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
