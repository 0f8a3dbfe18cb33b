package org.speechveil.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.LoudspeakerSettings;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.testing.Signals;

class CalibrationTest {
  private static final Goal GOAL = Goal.parse("confidential");
  private static final float[] SPEECH =
      Scene.throughWall(
          Sounds.join(Sounds.talker()), Wall.DOOR, Effort.NORMAL, CryptoRandom.fromSeed(1));

  /** A loudspeaker that booms at 400 Hz and is weak at 2 kHz. */
  private static final BandLevels UNEVEN =
      BandLevels.of(band -> -25 + 8 * bump(band, 6) - 8 * bump(band, 13));

  @Test
  void theRealMaskerWithTheProposalMeetsTheGoalWithLittleToSpare() {
    Survey survey = survey(UNEVEN, UNEVEN);
    Calibration calibration = new Calibration(survey, GOAL);
    MaskerSettings before = MaskerSettings.DEFAULT;
    MaskerSettings after =
        new MaskerSettings(
            before.bases(),
            before.language(),
            before.voices(),
            before.noiseDb(),
            before.style(),
            calibration.eqDb());
    BandLevels one =
        BandLevels.measure(Sounds.masker(after, 60, CryptoRandom.fromSeed(2)))
            .plus(UNEVEN)
            .plus(calibration.levelDbfs());

    assertThat(calibration.obstacle()).isEmpty();
    assertThat(Indices.articulation(spoken(), one.mixedWith(one))).isBetween(0.02, 0.05);
  }

  @Test
  void theEqUndoesTheLoudspeakerWithinSafeLimits() {
    List<Double> eq = new Calibration(survey(UNEVEN), GOAL).eqDb();

    assertThat(eq.get(13) - eq.get(6)).isGreaterThan(4);
    assertThat(eq)
        .allSatisfy(
            db -> assertThat(db).isBetween(-Calibration.MAX_CUT_DB, Calibration.MAX_BOOST_DB));
    for (int band = 1; band < eq.size(); band++) {
      assertThat(eq.get(band)).isCloseTo(eq.get(band - 1), within(Calibration.MAX_STEP_DB + 1e-6));
    }
  }

  @Test
  void aBandThatTheLoudspeakerCannotPlayIsNotBoosted() {
    Survey survey = survey(BandLevels.of(band -> band < 3 ? -90 : -25));
    Calibration calibration = new Calibration(survey, GOAL);

    assertThat(survey.isHeard(0)).isFalse();
    assertThat(calibration.eqDb().get(0)).isLessThan(0.01);
    assertThat(calibration.describe().get(1)).contains("not heard");
  }

  @Test
  void aWeakAmplifierIsNamedRatherThanOverdriven() {
    assertThat(new Calibration(survey(BandLevels.of(band -> -40)), GOAL).obstacle())
        .hasValueSatisfying(text -> assertThat(text).contains("turn the amplifier up by"));
  }

  @Test
  void aLoudspeakerThatIsNotHeardIsNamed() {
    assertThatThrownBy(() -> survey(UNEVEN, BandLevels.of(band -> -120)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("loudspeaker 2: too close to the background");
  }

  @Test
  void eachLoudspeakerIsMeasuredWithItsOwnTrim() {
    LoudspeakerSettings trimmed =
        new LoudspeakerSettings("door", -6, LoudspeakerSettings.DEFAULT.eqDb());
    MaskerSettings settings = MaskerSettings.DEFAULT.withLoudspeakers(List.of(trimmed));

    assertThat(new Calibration(survey(settings, UNEVEN), GOAL).levelDbfs())
        .isCloseTo(new Calibration(survey(UNEVEN), GOAL).levelDbfs() + 6, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sti=0.1", "snruni32=-14", "w=0.2"})
  void theBuyersMeasuresCanBeAimedAt(String typed) {
    Goal goal = Goal.parse(typed);
    Survey survey = survey(UNEVEN);
    Calibration calibration = new Calibration(survey, goal);
    Survey.Point point = survey.points.get(0);
    BandLevels masker =
        point
            .masker()
            .usual()
            .plus(BandLevels.of(calibration.eqDb()::get))
            .plus(calibration.levelDbfs() - survey.levelDbfs);

    assertThat(goal.marginDb(point.speech(), masker.mixedWith(point.background())))
        .isCloseTo(1, within(0.1));
  }

  private static Survey survey(BandLevels... paths) {
    return survey(MaskerSettings.DEFAULT, paths);
  }

  private static Survey survey(MaskerSettings settings, BandLevels... paths) {
    return Survey.through(
        sounds -> {
          float[] heard = Signals.noise(3, sounds[0].length / 16_000.0, -85);
          for (int channel = 0; channel < paths.length; channel++) {
            heard = Sounds.mix(heard, paths[channel].filter(sounds[channel]));
          }
          return heard;
        },
        paths.length,
        settings,
        -26,
        Optional.of(Take.of("speech", SPEECH)),
        instruction -> {});
  }

  private static BandLevels spoken() {
    Take take = Take.of("speech", SPEECH);
    return take.speechLevels(take.pauseLevels().plus(-20));
  }

  private static double bump(int band, int centre) {
    return Math.exp(-(band - centre) * (band - centre) / 8.0);
  }
}
