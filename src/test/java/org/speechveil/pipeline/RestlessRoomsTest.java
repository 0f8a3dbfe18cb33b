package org.speechveil.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.pipeline.CuesWithout.Cue;
import org.speechveil.pipeline.GateTrial.Score;

/** The harder rooms of the manual's table, with a talker whom the network has never heard. */
class RestlessRoomsTest {
  private static final MeetingStock CORPUS = MeetingStock.builtIn();
  private static final MaskerTape MASKER = new MaskerTape(MaskerSettings.DEFAULT);

  @ParameterizedTest
  @CsvSource({
    "walking, 0.97, 40, 0.10",
    "faint, 0.98, 30, 0.03",
    "noisy, 0.96, 80, 0.05",
    "whisper, 0.96, 80, 0.05",
    "typing, 0.97, 80, 0.30",
    "aside, 0.90, 150, 0.45"
  })
  void coversSpeechAndThenStops(String room, double covered, int delayMillis, double needless) {
    Engine engine = new Engine(EngineSettings.DEFAULT, MASKER.windTo(0));
    Score score = trial(room).run(new Pipeline(engine)::step);
    assertThat(score.covered()).isGreaterThan(covered);
    assertThat(score.delayMillis()).isLessThanOrEqualTo(delayMillis);
    assertThat(score.needless()).isLessThan(needless);
    assertThat(engine.status().faults()).isEmpty();
  }

  /**
   * In these meetings one look takes the talker for the masker, or one reading of a faint path
   * falls short just before a long turn.
   */
  @ParameterizedTest
  @CsvSource({"apart, 25", "apart, 28", "faint, 16", "faint, 25", "faint, 27"})
  void oneStrayFindingNeitherHoldsTheMaskerUpNorMakesAFault(String room, int seed) {
    Engine engine = new Engine(EngineSettings.DEFAULT, MASKER.windTo(seed));
    Pipeline pipeline = new Pipeline(engine);
    Score score =
        new GateTrial(Conditions.kinds().get(room), CORPUS, MASKER, 6, seed)
            .run(
                (microphone, played) -> {
                  pipeline.step(microphone, played);
                  assertThat(engine.anyFault()).isFalse();
                });
    assertThat(score.needless()).isLessThan(0.02);
  }

  @Test
  void voicesAreStillCoveredWithoutTheNetwork() {
    Set<Cue> hidden = EnumSet.of(Cue.NETWORK);
    BareGate gate = new BareGate(MASKER.windTo(0), cues -> new CuesWithout(cues, hidden));
    assertThat(trial("soft").run(gate).covered()).isGreaterThan(0.97);
  }

  private static GateTrial trial(String room) {
    return new GateTrial(Conditions.kinds().get(room), CORPUS, MASKER, 6, 1);
  }
}
