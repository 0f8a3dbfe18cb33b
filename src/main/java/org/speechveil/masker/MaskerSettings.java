package org.speechveil.masker;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.speechveil.Internal;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.voice.UnitBase;

/**
 * What the masker sounds like.
 *
 * @param bases unit bases, each a shipped name or a folder; the voices take them in turn
 * @param language the language of the random text, or empty for each base's own
 * @param voices the voices in each loudspeaker, up to {@link #MAX_VOICES}; 0 leaves noise alone
 * @param noiseDb the power of the noise relative to all the voices together
 * @param style how voices and noise are treated
 * @param eqDb a gain for each of the {@link ThirdOctaves}, within ±{@link #MAX_EQ_DB}; it changes
 *     the spectrum's shape and leaves the level alone
 * @param loudspeakers each channel's own settings; a short list is filled up to {@link
 *     #MAX_LOUDSPEAKERS} with the default
 */
public record MaskerSettings(
    List<String> bases,
    Optional<String> language,
    int voices,
    double noiseDb,
    Style style,
    List<Double> eqDb,
    @Internal List<LoudspeakerSettings> loudspeakers) {

  @Internal public static final int MAX_LOUDSPEAKERS = 8;
  public static final int MAX_VOICES = 32;
  public static final double MAX_EQ_DB = 12;

  public static final MaskerSettings DEFAULT =
      new MaskerSettings(
          List.of(UnitBase.DEFAULT),
          Optional.empty(),
          2,
          -20,
          Style.DENSE,
          Collections.nCopies(ThirdOctaves.COUNT, 0.0));

  /** How voices and noise are treated. */
  public enum Style {
    /** Voices with no pauses, in the spectrum that hides the most for its loudness. */
    DENSE,
    /** Voices as a person speaks, over white noise, after Seitkulov et al. (2018). It has gaps. */
    PLAIN
  }

  @Internal
  public MaskerSettings {
    loudspeakers =
        Stream.concat(loudspeakers.stream(), Stream.generate(() -> LoudspeakerSettings.DEFAULT))
            .limit(Math.max(MAX_LOUDSPEAKERS, loudspeakers.size()))
            .toList();
    bases = List.copyOf(bases);
    eqDb = List.copyOf(eqDb);
    if (voices < 0 || voices > MAX_VOICES || (voices > 0 && bases.isEmpty())) {
      throw new IllegalArgumentException(voices + " voices from the bases " + bases);
    }
    if (eqDb.size() != ThirdOctaves.COUNT) {
      throw new IllegalArgumentException("an EQ of " + eqDb.size() + " bands");
    }
  }

  /** With every loudspeaker alike. */
  public MaskerSettings(
      List<String> bases,
      Optional<String> language,
      int voices,
      double noiseDb,
      Style style,
      List<Double> eqDb) {
    this(bases, language, voices, noiseDb, style, eqDb, List.of());
  }

  /** The settings of a channel, counted from 0. */
  @Internal
  public LoudspeakerSettings loudspeaker(int channel) {
    return channel < loudspeakers.size() ? loudspeakers.get(channel) : LoudspeakerSettings.DEFAULT;
  }

  @Internal
  public MaskerSettings withLoudspeakers(List<LoudspeakerSettings> others) {
    return new MaskerSettings(bases, language, voices, noiseDb, style, eqDb, others);
  }

  /** The same sound with no loudspeaker's own name, trim or EQ. */
  @Internal
  public MaskerSettings untuned() {
    return withLoudspeakers(List.of());
  }
}
