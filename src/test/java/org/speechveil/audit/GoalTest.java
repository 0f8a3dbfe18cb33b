package org.speechveil.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.io.BadInputException;

class GoalTest {
  private static final Map<Measure, Double> FIGURES =
      Map.of(
          Measure.AI, 0.1,
          Measure.SII, 0.2,
          Measure.ESTOI, 0.3,
          Measure.STI, 0.15,
          Measure.WORDS, 0.25,
          Measure.SNR_UNI32, -16.0,
          Measure.SPC, 75.0);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Confidential|false", "normal|true", "PI = 90 %|true", "pi=90.5|false", "ai=0,1|true",
        "ai=.09|false", "sii=0.2|true", "sii=0.15|false", "estoi=0.3|true", "estoi=0.25|false",
        "STI=0.2|true", "sti=0.1|false", "W=0,25|true", "w=0.2|false", "SNRuni32 = −16 dB|true",
        "snruni32=-16.5|false", "spc=75|true", "SPC=80|false"
      })
  void aGoalBoundsItsOwnMeasure(String typed, boolean met) {
    Goal goal = Goal.parse(typed);

    assertThat(goal.isMetBy(FIGURES.get(goal.measure))).isEqualTo(met);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "poor",
        "pi=0.95",
        "pi=101",
        "ai=5",
        "ai=0.5%",
        "sii=-1",
        "sii=NaN",
        "sti=1",
        "w=20",
        "w=20%",
        "snruni32=16",
        "snruni32=-33",
        "spc=0.8",
        "pi=95db",
        "x=1"
      })
  void aGoalThatIsUnclearOrMetByAnyRoomIsRefused(String typed) {
    assertThatThrownBy(() -> Goal.parse(typed))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(Goal.FORMS);
  }

  @Property(seed = "1")
  void noGoalPassesClearSpeech(
      @ForAll boolean percent,
      @ForAll @Chars({'0', '1', '9', '.', ',', '-', '%'}) @StringLength(max = 6) String number) {
    try {
      assertThat(Goal.parse((percent ? "pi=" : "sii=") + number).isMetBy(1)).isFalse();
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageContaining("is not a privacy goal");
    }
  }
}
