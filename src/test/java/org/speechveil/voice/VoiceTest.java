package org.speechveil.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.language.LanguagePack;
import org.speechveil.testing.Allocation;
import org.speechveil.testing.Voices;

class VoiceTest {
  private static final VoiceStyle DENSE = new VoiceStyle(0.85, 1.3, 0, 2.5, false, 0.9);
  private static final List<UnitBase> BASES =
      List.of(base("ru-male"), base("en-female"), base("kk-synthetic"));

  private static UnitBase base(String name) {
    return UnitBase.load(UnitBase.locate(name));
  }

  @Test
  void everyBaseVoicesEveryPackAtOneLevelWithNoGap() {
    for (UnitBase base : BASES) {
      for (String code : List.of("be", "en", "kk", "pl", "ru", "zh")) {
        float[] voice = Voices.speak(base, LanguagePack.load(code), DENSE, 20);
        assertThat(Levels.dbfs(voice)).isCloseTo(Levels.db(Voice.RMS * Voice.RMS), within(1.0));
        int span = 5 * Frames.SIZE;
        assertThat(IntStream.range(1, voice.length / span))
            .allMatch(i -> Levels.db(Levels.power(voice, i * span, (i + 1) * span)) > -40);
      }
    }
  }

  @Test
  void aNaturalVoicePauses() {
    float[] voice = Voices.speak(BASES.get(0), BASES.get(0).pack(), VoiceStyle.NATURAL, 20);
    assertThat(IntStream.range(0, 200))
        .anyMatch(i -> Levels.power(voice, i * 1600, i * 1600 + 1600) == 0);
  }

  @Test
  void theMostExtremeStylesStayInRange() {
    for (VoiceStyle style :
        List.of(
            new VoiceStyle(0.5, 0.5, -12, 12, true, 1), new VoiceStyle(0.5, 2, 12, 12, false, 0))) {
      for (String code : List.of("kk", "zh")) {
        float[] voice = Voices.speak(BASES.get(2), LanguagePack.load(code), style, 60);
        assertThat(Levels.dbfs(voice)).isBetween(-32.0, -23.0);
      }
    }
  }

  @Test
  void mandarinTonesAreHeardAsTheirContours(@TempDir Path folder) throws IOException {
    for (UnitBase base : BASES) {
      List<SpokenTones.Heard> heard = SpokenTones.of(base, 100, folder);
      assertThat(heard.stream().filter(SpokenTones.Heard::isRight).count())
          .isGreaterThan(heard.size() * 85L / 100);
      assertThat(SpokenTones.median(heard, 4, 0) - SpokenTones.median(heard, 4, 2))
          .as("the fall of the fourth tone, in semitones")
          .isCloseTo(6, within(1.0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kk", "pl", "zh"})
  void aVoiceAllocatesNothing(String code) {
    Voice voice = new Voice(BASES.get(2), LanguagePack.load(code), DENSE, CryptoRandom.fromSeed(1));
    float[] frame = new float[Frames.SIZE];
    assertThat(Allocation.bytesOnceWarm(3000, () -> voice.next(frame))).isZero();
  }
}
