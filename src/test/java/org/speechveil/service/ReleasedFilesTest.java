package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.speechveil.audio.CardSettings;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.gate.GateSettings;
import org.speechveil.gate.Mode;
import org.speechveil.io.Installation;
import org.speechveil.language.LanguagePack;
import org.speechveil.masker.Masker;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.voice.UnitBase;

/** What users stored with the first release opens whole. */
class ReleasedFilesTest {
  private static final Path RELEASE = Installation.home().resolve("src/test/released/3f3d565");

  @Test
  void theConfiguration() {
    Configuration config = config();
    assertThat(config.mode()).isEqualTo(Mode.AUTO);
    assertThat(config.engine().levelDbfs()).isEqualTo(-31.5);
    assertThat(config.engine().gate()).isEqualTo(new GateSettings(2000, -20));
    assertThat(config.masker().eqDb()).hasSize(20).startsWith(-5.0, -4.5).endsWith(4.5);
    assertThat(config.masker().bases()).containsExactly("ru-male");
    assertThat(config.audio().inputChannel()).isEqualTo(CardSettings.InputChannel.MONO);
    assertThat(config.audio().bufferMillis()).isEqualTo(60);
    assertThat(config.panels().gpio()).isEmpty();
  }

  @Test
  void theStateFile() {
    SavedState state = new StateFile(RELEASE).read().orElseThrow().under(config());
    assertThat(state).isEqualTo(new SavedState(Mode.ON, -29.5, Mode.AUTO, -31.5));
    assertThat(BaselineFile.read(RELEASE).isEmpty()).as("it had no baseline").isTrue();
  }

  @Test
  void thePack() {
    LanguagePack pack = LanguagePack.load(RELEASE.resolve("pack").toString());
    assertThat(pack.code()).isEqualTo("ru");
    assertThat(pack.phones()).hasSize(47);
    assertThat(pack.script()).hasSize(60);
  }

  @Test
  void theBaseWithItsOwnPack() {
    UnitBase base = UnitBase.load(RELEASE.resolve("base"));
    assertThat(base.units()).hasSize(33);
    assertThat(base.pitchHz()).isCloseTo(142.2, within(0.05));
    assertThat(base.pack().isShipped()).isFalse();

    Configuration config = config("masker.bases=" + RELEASE.resolve("base"));
    Masker masker = new SpeechMasker(config.masker(), 1, CryptoRandom.fromSeed(1));
    float[][] frames = new float[1][Frames.SIZE];
    double power = 0;
    for (int frame = 0; frame < 500; frame++) {
      masker.next(frames);
      power += Levels.power(frames[0]) / 500;
    }
    assertThat(Levels.db(power)).isCloseTo(0, within(1.5));
  }

  private static Configuration config(String... overrides) {
    return new ConfigSource(Optional.of(RELEASE.resolve("speechveil.conf")), List.of(overrides))
        .load();
  }
}
