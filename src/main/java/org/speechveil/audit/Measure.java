package org.speechveil.audit;

/** The measures of privacy. All fall as privacy grows, except the Speech Privacy Class. */
enum Measure {
  AI(Indices.AI_FIRST_BAND, Indices.AI_LAST_BAND),
  SII(Indices.SII_FIRST_BAND, 19),
  ESTOI(2, 16),
  STI(0, 19),
  SNR_UNI32(Indices.SECURITY_FIRST_BAND, Indices.SECURITY_LAST_BAND),
  WORDS(3, 17),
  SPC(Indices.SECURITY_FIRST_BAND, Indices.SECURITY_LAST_BAND);

  /** The third octaves that the measure counts. */
  final int firstBand;

  final int lastBand;

  Measure(int firstBand, int lastBand) {
    this.firstBand = firstBand;
    this.lastBand = lastBand;
  }

  /** Whether one figure stands for less privacy than another. */
  boolean isWorse(double figure, double other) {
    return this == SPC ? figure < other : figure > other;
  }

  /** The figure for a steady noise, from sound pressure levels. ESTOI and SPC need more. */
  double of(BandLevels speech, BandLevels noise) {
    return switch (this) {
      case AI -> Indices.articulation(speech, noise);
      case SII -> Indices.sii(speech, noise);
      case STI -> Sti.of(speech, noise);
      case SNR_UNI32 -> Indices.snrUni32Db(speech, noise);
      case WORDS -> Indices.wordIntelligibility(speech, noise);
      case ESTOI, SPC -> throw new IllegalStateException(this + " is not a matter of two spectra");
    };
  }
}
