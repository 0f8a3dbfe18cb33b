package org.speechveil.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** STI, SNRuni32, the Speech Privacy Class and W, against worked values. */
class BuyersMeasuresTest {
  @ParameterizedTest
  @CsvSource({"0.059351, 0.1", "0.20076, 0.3", "0.5, 0.5"})
  void aUniformModulationGivesItsSti(double modulation, double sti) {
    double[] indices = new double[7];
    Arrays.fill(indices, Sti.transmission(modulation));

    assertThat(Sti.ofOctaves(indices)).isCloseTo(sti, within(1e-4));
  }

  @Test
  void theOctavesAreWeighedForMaleSpeech() {
    assertThat(Sti.ofOctaves(0.73, 0.66, 0.67, 0.71, 0.77, 0.80, 0.92))
        .isCloseTo(0.76, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"-16, 0", "-12, 0.1", "-6, 0.3", "0, 0.5"})
  void stiFollowsTheRatioWhereSpeechIsWellHeard(double ratioDb, double sti) {
    assertThat(Sti.of(flat(50 + ratioDb), flat(50))).isCloseTo(sti, within(0.003));
  }

  @Test
  void stiFallsForSpeechThatIsVeryFaintOrVeryLoud() {
    assertThat(Sti.of(flat(50), flat(-100))).isGreaterThan(0.98);
    assertThat(Sti.of(flat(0), flat(-100))).isLessThan(0.4);
    // Each octave but the first is masked by a tenth of the one below, which leaves it 25/30.
    assertThat(Sti.of(flat(100), flat(-100))).isCloseTo(0.841, within(0.002));
  }

  @ParameterizedTest
  @CsvSource({"60, -35", "65, -29.9", "80, -19.8", "110, -10"})
  void maskingOfTheNextOctaveGrowsWithLevel(double levelDb, double maskingDb) {
    assertThat(Sti.upwardMaskingDb(levelDb)).isCloseTo(maskingDb, within(1e-9));
  }

  @Test
  void snrUni32AndThePrivacyClassAreMeansOfDecibels() {
    BandLevels even = flat(45);
    BandLevels uneven = BandLevels.of(band -> band >= 10 && band < 14 ? 65 : 45);

    assertThat(Indices.speechPrivacyClass(even, flat(35))).isEqualTo(80);
    assertThat(Indices.snrUni32Db(flat(60).minus(even), flat(35))).isEqualTo(-20);
    assertThat(Indices.speechPrivacyClass(uneven, flat(35))).isEqualTo(85);
    assertThat(Indices.snrUni32Db(flat(60).minus(uneven), flat(35))).isEqualTo(-23);
  }

  @Test
  void snrUni32CountsOnly160To5000Hertz() {
    BandLevels speech = BandLevels.of(band -> band < 2 || band > 17 ? 90 : 15);

    assertThat(Indices.snrUni32Db(speech, flat(35))).isEqualTo(-20);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.901", "-10, 0.442", "-20, 0.060"})
  void oneRatioInAllBandsGivesItsWordIntelligibility(double ratioDb, double words) {
    assertThat(Indices.wordIntelligibility(flat(40 + ratioDb), flat(40)))
        .isCloseTo(words, within(0.0005));
  }

  private static BandLevels flat(double db) {
    return BandLevels.of(band -> db);
  }
}
