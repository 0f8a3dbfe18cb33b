package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.io.Installation;
import org.speechveil.masker.Masker;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.voice.UnitBase;

class PreflightTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          masker.bases=gone,en-female | no unit base 'gone' | masking with en-female until
          masker.bases=gone           | no unit base 'gone' | masking with ru-male until
          masker.language=xx          | xx                  | masking with ru-male until
          """)
  void atBootWhatCanBeLoadedMasksAndTheFaultSaysSo(String setting, String cause, String standIn) {
    ConfigSource source = source(setting);
    BootMasker boot = BootMasker.load(source, source.load().masker(), 2);
    assertThat(boot.fault().orElseThrow()).contains(cause, standIn);
    float[][] frames = new float[2][Frames.SIZE];
    double power = 0;
    for (int frame = 0; frame < 3000; frame++) {
      boot.masker().next(frames);
      power += Levels.power(frames[1]) / 3000;
    }
    assertThat(Levels.db(power)).isCloseTo(0, within(1.5));
  }

  @Test
  void batchingChangesNoSample() {
    MaskerSettings settings = source().load().masker();
    Masker plain = new SpeechMasker(settings, 2, CryptoRandom.fromSeed(1));
    Masker batched = new BatchedMasker(new SpeechMasker(settings, 2, CryptoRandom.fromSeed(1)));
    float[][] expected = new float[2][Frames.SIZE];
    float[][] frames = new float[2][Frames.SIZE];
    for (int frame = 0; frame < 10; frame++) {
      plain.next(expected);
      batched.next(frames);
      assertThat(frames).isDeepEqualTo(expected);
    }
  }

  @Test
  void aBaseThatIsNamedTwiceIsHeldOnce() {
    String path = Installation.home() + "/unit-bases/../unit-bases/kk-synthetic";
    List<UnitBase> bases = UnitBase.loadAll(List.of("kk-synthetic", path));
    assertThat(bases.get(1)).isSameAs(bases.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          audio.outputs=3        | names 1 output(s), but audio.loudspeakers is 2
          audio.outputs=3,3      | names an output twice
          audio.outputs=[0, 1]   | must be auto or numbers from 1 to 64, not "0"
          audio.outputs=[]       | names 0 output(s)
          audio.input-channel=up | must be mono, left, right or a number from 1 to 64, not "up"
          audio.input-channel=65 | not "65"
          """)
  void aWrongChannelIsRefused(String setting, String message) {
    assertThatThrownBy(() -> source("audio.loudspeakers=2", setting).load())
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.2, fast enough:", "1, 0.3, barely", "4, 0.3, fast enough:", "4, 0.9, too slow"})
  void aBoardIsJudgedByItsBusiestThreadAndByAllItsCores(int cores, double share, String verdict) {
    assertThat(BoardSpeed.of(List.of(share, share), cores).words()).contains("is " + verdict);
  }

  private static ConfigSource source(String... settings) {
    return new ConfigSource(Optional.empty(), List.of(settings));
  }
}
