package org.speechveil.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.speechveil.audit.Recordings.CONFIDENTIAL;
import static org.speechveil.audit.Recordings.MASKER;
import static org.speechveil.audit.Recordings.SPEECH;
import static org.speechveil.audit.Recordings.audit;
import static org.speechveil.audit.Recordings.take;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarginTest {
  private static final Take TALK = take("speech", SPEECH);

  @ParameterizedTest
  @ValueSource(
      strings = {"confidential", "sii=0.1", "sti=0.2", "snruni32=-12", "w=0.2", "estoi=.1"})
  void turningTheMaskerUpByWhatIsMissingJustMeetsTheGoal(String typed) {
    Goal goal = Goal.parse(typed);
    double missingDb = -at(-15, goal).margin(goal).db();

    assertThat(missingDb).isPositive();
    assertThat(at(-15 + missingDb + 0.05, goal).passes()).isTrue();
    assertThat(at(-15 + missingDb - 0.2, goal).passes()).isFalse();
  }

  @Test
  void whatIsToSpareCanBeTakenAway() {
    double spareDb = at(3, CONFIDENTIAL).margin(CONFIDENTIAL).db();

    assertThat(at(3 - spareDb, CONFIDENTIAL).passes()).isTrue();
    assertThat(at(3 - spareDb - 0.2, CONFIDENTIAL).passes()).isFalse();
  }

  @Test
  void theSentenceNamesTheBandsThatLeak() {
    BandLevels speech = BandLevels.of(band -> 30);
    BandLevels holed = BandLevels.of(band -> band == 13 ? 28 : band == 12 || band == 14 ? 35 : 45);

    assertThat(CONFIDENTIAL.margin(speech, holed).sentence())
        .isEqualTo(
            "4.8 dB of masker is missing. It falls short at 1600 to 2500 Hz, most of all at 2000 Hz"
                + " (by 12.5 dB).");
    assertThat(CONFIDENTIAL.margin(speech, holed.plus(8)).sentence())
        .isEqualTo("The masker has 3.2 dB to spare. The weakest bands are 1600 to 2500 Hz.");
  }

  @Test
  void threeBandsInARowMakeARange() {
    assertThat(Margin.named(List.of(16, 4, 5, 7, 8, 9)))
        .isEqualTo("250, 315, 500 to 800 and 4000 Hz");
  }

  private static Audit at(double gainDb, Goal goal) {
    return audit(TALK, take("masker", Sounds.amplified(MASKER, gainDb)), goal);
  }
}
