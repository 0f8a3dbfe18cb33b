package org.speechveil.audit;

import java.util.Optional;
import java.util.function.Supplier;
import org.speechveil.dsp.Levels;

/** The speech that reaches one listener under one noise. Levels are sound pressure levels. */
final class Leak {
  final BandLevels speech;

  /** The masker, if it plays, and the background together. */
  final NoiseSpells noise;

  /** A test noise's average level in the room less its level here, if that was measured. */
  final Optional<BandLevels> levelDifference;

  private final BandLevels background;

  /** Only ESTOI listens to the sounds themselves, so the noise is made when it asks. */
  private final float[] speechSound;

  private final Supplier<float[]> noiseSound;
  private double estoi = Double.NaN;

  Leak(
      BandLevels speech,
      NoiseSpells noise,
      BandLevels background,
      Optional<BandLevels> levelDifference,
      float[] speechSound,
      Supplier<float[]> noiseSound) {
    this.speech = speech;
    this.noise = noise;
    this.background = background;
    this.levelDifference = levelDifference;
    this.speechSound = speechSound;
    this.noiseSound = noiseSound;
  }

  double figure(Measure measure) {
    return switch (measure) {
      case ESTOI -> estoi();
      case SPC ->
          noise.mean(levels -> Indices.speechPrivacyClass(levelDifference.orElseThrow(), levels));
      default -> noise.mean(levels -> measure.of(speech, levels));
    };
  }

  /** With all the noise louder or softer. */
  Leak withNoise(double gainDb) {
    return with(
        noise.map(levels -> levels.plus(gainDb)), () -> Sounds.amplified(noiseSound.get(), gainDb));
  }

  /**
   * With the masker turned up, which leaves the background as it is. Turning it down lowers both,
   * so that no decibel to spare rests on a background that may be gone at night.
   */
  Leak withMasker(double gainDb) {
    Leak all = withNoise(gainDb);
    if (gainDb <= 0) {
      return all;
    }
    double addedDb = Levels.db(Levels.powerRatio(gainDb) - 1);
    return with(
        noise.map(levels -> levels.mixedWith(levels.without(background).plus(addedDb))),
        all.noiseSound);
  }

  /** For a listener who can lower the noise in each band by so much, and keep the speech. */
  Leak cancelling(BandLevels lossDb) {
    BandLevels gains = BandLevels.of(band -> -lossDb.get(band));
    return with(noise.map(levels -> levels.plus(gains)), () -> gains.filter(noiseSound.get()));
  }

  private Leak with(NoiseSpells otherNoise, Supplier<float[]> otherSound) {
    return new Leak(speech, otherNoise, background, levelDifference, speechSound, otherSound);
  }

  private double estoi() {
    if (Double.isNaN(estoi)) {
      estoi = Estoi.of(speechSound, Sounds.mix(speechSound, noiseSound.get()));
    }
    return estoi;
  }
}
