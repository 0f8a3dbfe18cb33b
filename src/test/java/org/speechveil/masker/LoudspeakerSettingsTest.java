package org.speechveil.masker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.ThirdOctaves;

class LoudspeakerSettingsTest {
  private static final List<Double> BRIGHT =
      ThirdOctaves.CENTRES_HZ.stream().map(hertz -> hertz > 1500 ? 6.0 : 0.0).toList();

  private static final MaskerSettings SETTINGS =
      MaskerSettings.DEFAULT.withLoudspeakers(
          List.of(
              LoudspeakerSettings.DEFAULT,
              new LoudspeakerSettings("duct", -9, LoudspeakerSettings.DEFAULT.eqDb()),
              new LoudspeakerSettings("door", 0, BRIGHT)));

  @Test
  void aTrimChangesOneLevelAndAnEqOneSpectrum() {
    float[][] alike = play(SETTINGS.untuned());
    float[][] own = play(SETTINGS);
    assertThat(own[0]).isEqualTo(alike[0]);
    assertThat(Levels.dbfs(own[1]) - Levels.dbfs(alike[1])).isCloseTo(-9, within(0.01));
    assertThat(Levels.dbfs(own[2]) - Levels.dbfs(alike[2])).isCloseTo(0, within(0.3));
    // Some of the 6 dB goes to keep the level.
    assertThat(trebleDb(own[2]) - trebleDb(alike[2])).isCloseTo(5, within(1.0));
  }

  @Test
  void theBandAboveEightKilohertzFollows() {
    assertThat(highBandDb(1) - highBandDb(0)).isCloseTo(-9, within(0.01));
    assertThat(highBandDb(2) - highBandDb(0)).isCloseTo(5, within(0.7));
  }

  private static float[][] play(MaskerSettings settings) {
    Masker masker = new SpeechMasker(settings, 3, CryptoRandom.fromSeed(1));
    float[][] frames = new float[3][Frames.SIZE];
    float[][] sound = new float[3][15 * Frames.RATE];
    for (int at = 0; at < sound[0].length; at += Frames.SIZE) {
      masker.next(frames);
      for (int channel = 0; channel < frames.length; channel++) {
        System.arraycopy(frames[channel], 0, sound[channel], at, Frames.SIZE);
      }
    }
    return sound;
  }

  private static double trebleDb(float[] sound) {
    float[] treble = new float[sound.length];
    Butterworth.highPass(8, 2500).process(sound, treble);
    return Levels.dbfs(treble);
  }

  private static double highBandDb(int loudspeaker) {
    float[] sound = new float[48_000];
    new HighBandNoise(SETTINGS, loudspeaker, sound.length, CryptoRandom.fromSeed(1))
        .add(sound, sound.length, 1);
    return Levels.dbfs(sound);
  }
}
