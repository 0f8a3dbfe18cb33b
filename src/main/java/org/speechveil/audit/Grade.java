package org.speechveil.audit;

import java.util.function.ToDoubleFunction;
import org.speechveil.Internal;

/**
 * How much of the speech a listener gets, by the measures that need only band levels. Each runs
 * from 0, for nothing, to 1, except SNRuni32, which runs up from −32 dB.
 */
@Internal
public record Grade(
    double sii, double articulation, double sti, double snrUni32Db, double wordIntelligibility) {

  /** From sound pressure levels at the listener. The noise is steady, and has the background. */
  public static Grade of(BandLevels speech, BandLevels noise) {
    return by(measure -> measure.of(speech, noise));
  }

  static Grade by(ToDoubleFunction<Measure> figures) {
    return new Grade(
        figures.applyAsDouble(Measure.SII),
        figures.applyAsDouble(Measure.AI),
        figures.applyAsDouble(Measure.STI),
        figures.applyAsDouble(Measure.SNR_UNI32),
        figures.applyAsDouble(Measure.WORDS));
  }

  /** The Privacy Index, in per cent. */
  public double privacyIndex() {
    return 100 * (1 - articulation);
  }

  public PrivacyClass privacyClass() {
    return PrivacyClass.of(articulation);
  }
}
