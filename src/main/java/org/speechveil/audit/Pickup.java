package org.speechveil.audit;

import java.util.Optional;

/** What one microphone gets at the listener's place: speech, masker and background, each alone. */
final class Pickup {
  /** The recordings' channel, counted from 0. */
  final int channel;

  final float[] speech;

  /** It includes the background, as a recording of it would. */
  final float[] masker;

  final float[] background;
  final Gaps gaps;

  /** The three sounds' long-term sound pressure levels. */
  final BandLevels speechLevels;

  final BandLevels maskerLevels;
  final BandLevels backgroundLevels;

  private final Optional<BandLevels> levelDifference;

  /**
   * Measures the sounds.
   *
   * @param fullScaleDb the sound pressure level that an RMS of 1 stands for
   * @param levelDifference a test noise's average level in the room, less its level here
   */
  Pickup(
      int channel,
      float[] speech,
      float[] masker,
      float[] background,
      double fullScaleDb,
      Optional<BandLevels> levelDifference) {
    this.channel = channel;
    this.speech = speech;
    this.masker = masker;
    this.background = background;
    this.levelDifference = levelDifference;
    gaps = Gaps.in(masker);
    speechLevels = BandLevels.measure(speech).plus(fullScaleDb);
    maskerLevels = BandLevels.measure(masker).plus(fullScaleDb);
    backgroundLevels = BandLevels.measure(background).plus(fullScaleDb);
  }

  /** From one channel of recordings, on the scale where the masker has the given dB(A). */
  static Pickup ofSpeech(
      int channel, Take speech, Take masker, Optional<Take> background, double maskerDba) {
    float[] quiet =
        background
            .map(take -> take.track(channel).background())
            .orElseGet(speech.track(channel)::pauses);
    BandLevels quietLevels = BandLevels.measure(quiet);
    float[] spoken = speech.track(channel).speech(quietLevels);
    float[] masking = masker.track(channel).masker(quietLevels);
    return new Pickup(
        channel, spoken, masking, quiet, Scene.fullScaleDb(masking, maskerDba), Optional.empty());
  }

  Leak maskerOff() {
    return leak(NoiseSpells.steady(backgroundLevels), background);
  }

  Leak maskerOn() {
    return leak(gaps.cover(maskerLevels, backgroundLevels), masker);
  }

  private Leak leak(NoiseSpells noise, float[] noiseSound) {
    return new Leak(
        speechLevels, noise, backgroundLevels, levelDifference, speech, () -> noiseSound);
  }
}
