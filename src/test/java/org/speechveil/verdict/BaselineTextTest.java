package org.speechveil.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.speechveil.echo.PathBaseline;
import org.speechveil.pipeline.Baseline;

class BaselineTextTest {
  static final String WHOLE =
      """
      speechveil-baseline 1
      delay-millis 61.0
      noise-dbfs -80.5 -77.0 unknown -71.0 -68.0 -66.5
      loudspeaker 1 unknown
      loudspeaker 2 gain-db -6.1 treble-db -9.4
      end
      """;

  @Test
  void versionOneReadsBackAsItself() {
    Baseline baseline = BaselineText.parse(WHOLE);
    assertThat(baseline.paths())
        .containsExactly(Optional.empty(), Optional.of(new PathBaseline(-6.1, -9.4)));
    assertThat(BaselineText.format(baseline)).isEqualTo(WHOLE);
    assertThat(BaselineText.parse(WHOLE.replace("\n", " \r\n").toUpperCase(Locale.ROOT)))
        .isEqualTo(baseline);
  }

  @Test
  void aFileCutAnywhereIsRefused() {
    for (int length = 0; length < WHOLE.length() - 1; length++) {
      String torn = WHOLE.substring(0, length);
      assertThatThrownBy(() -> BaselineText.parse(torn)).hasMessage("torn or damaged");
    }
  }

  @Test
  void aMissingLoudspeakerADecimalCommaAndANewerFormatAreRefused() {
    assertThatThrownBy(() -> BaselineText.parse(WHOLE.replace("loudspeaker 1 unknown", "")))
        .hasMessage("torn or damaged");
    assertThatThrownBy(() -> BaselineText.parse(WHOLE.replace("-6.1", "-6,1")))
        .hasMessage("torn or damaged");
    assertThatThrownBy(() -> BaselineText.parse(WHOLE.replace("baseline 1", "baseline 2")))
        .hasMessageContaining("newer Speechveil");
  }
}
