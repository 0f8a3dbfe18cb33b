package org.speechveil.enrol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.Resampler;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

/** Where we keep our own code beside TarsosDSP's, the library checks it. */
class TarsosOracleTest {
  private static final float[] SPEECH = Signals.slice(Festvox.sentence(1), 0.4, 4.4);

  @Test
  void ourPitchIsTheLibrarysWhereItsTwoTrackersAgree() {
    double[] ours = TarsosPitch.ours(SPEECH);
    double[] yin = TarsosPitch.yin(SPEECH);
    double[] mcLeod = TarsosPitch.mcLeod(SPEECH);
    int[] sure =
        IntStream.range(0, ours.length).filter(i -> TarsosPitch.agree(yin[i], mcLeod[i])).toArray();
    long same = IntStream.of(sure).filter(i -> TarsosPitch.agree(ours[i], yin[i])).count();
    assertThat(sure).hasSizeGreaterThan(150);
    assertThat(same / (double) sure.length).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(ints = {22_050, 44_100, 48_000})
  void ourResamplerGivesTheLibrarysSamples(int rate) {
    float[] speech = Signals.slice(SPEECH, 0, 1);
    Butterworth.lowPass(8, 5000).process(speech, speech);
    double factor = rate / (double) Frames.RATE;
    float[] theirs = new float[rate + 100];
    new be.tarsos.dsp.resample.Resampler(true, factor, factor)
        .process(factor, speech, 0, speech.length, true, theirs, 0, theirs.length);
    float[] ours = Resampler.convert(speech, Frames.RATE, rate);
    float[] difference = new float[rate - 100];
    for (int i = 0; i < difference.length; i++) {
      difference[i] = ours[i] - theirs[i];
    }
    assertThat(Levels.dbfs(difference) - Levels.dbfs(ours)).isLessThan(-50);
  }
}
