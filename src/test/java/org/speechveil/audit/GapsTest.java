package org.speechveil.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.speechveil.audit.Recordings.MASKER;
import static org.speechveil.audit.Recordings.SPEECH;
import static org.speechveil.audit.Recordings.audit;
import static org.speechveil.audit.Recordings.take;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.testing.Signals;

class GapsTest {
  @Test
  void theMaskersOwnVoicesAreNoGapsEvenWithoutBass() {
    float[] thin = BandLevels.of(band -> Math.min(0, 6 * (band - 5))).filter(MASKER);

    assertThat(Gaps.in(MASKER).sentence()).isEmpty();
    assertThat(Gaps.in(thin).sentence()).isEmpty();
    assertThat(Gaps.in(Signals.noise(1, 15, -30)).sentence()).isEmpty();
    assertThat(audit(SPEECH, MASKER).passes()).isTrue();
  }

  /** The long-term level is kept in each, so that only the gaps can fail it. */
  @ParameterizedTest
  @CsvSource({
    "100, 40, -60",
    "250, 100, -60",
    "3000, 1200, -60",
    "15000, 10000, -60",
    "2000, 140, -60",
    "250, 100, -12",
    "4000, 1600, -7"
  })
  void gapsOfAnyLengthOrDepthFailAndAreNamed(int periodMillis, int gapMillis, double depthDb) {
    float[] gappy = Signals.atLevel(gated(MASKER, periodMillis, gapMillis, depthDb), -26);
    Audit audit = audit(SPEECH, gappy);

    assertThat(audit.passes()).isFalse();
    assertThat(audit.findings()).anyMatch(line -> line.matches("The masker has \\d+ gaps?,.*"));
    assertThat(audit.shown.gaps.share()).isCloseTo(gapMillis / (double) periodMillis, within(0.16));
  }

  @Test
  void gapsInTheTrebleAloneAreFoundUnderASteadyBass() {
    float[] bass = BandLevels.of(band -> band < 13 ? 0 : -80).filter(MASKER);
    float[] treble = BandLevels.of(band -> band < 13 ? -80 : 0).filter(MASKER);
    Audit audit = audit(SPEECH, Sounds.mix(bass, gated(treble, 500, 200, -60)));

    assertThat(audit.passes()).isFalse();
    assertThat(audit.text()).contains("gaps above 2200 Hz");
  }

  @Test
  void noLevelIsOfferedAsTheCureForSilence() {
    float[] gappy = gated(MASKER, 250, 100, -80);
    Survey survey =
        Survey.ofRecordings(
            MaskerSettings.DEFAULT,
            -26,
            take("speech", SPEECH),
            take("masker", gappy),
            Optional.empty());

    assertThat(audit(SPEECH, gappy).text()).contains("dB of masker is missing", "will not do");
    assertThat(new Calibration(survey, Recordings.CONFIDENTIAL).obstacle())
        .hasValueSatisfying(text -> assertThat(text).contains("gaps"));
  }

  private static float[] gated(float[] sound, int periodMillis, int gapMillis, double depthDb) {
    float[] gated = sound.clone();
    for (int i = 0; i < gated.length; i++) {
      if (i / (Frames.RATE / 1000) % periodMillis >= periodMillis - gapMillis) {
        gated[i] *= (float) Levels.gain(depthDb);
      }
    }
    return gated;
  }
}
