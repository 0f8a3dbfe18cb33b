package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.FollowerSettings;
import org.speechveil.masker.LoudspeakerSettings;

class MaskerKeysTest {
  private static final ConfigSource DEFAULTS = new ConfigSource(Optional.empty(), List.of());

  @TempDir Path folder;

  @Test
  void aFileWithoutTheKeysHasEveryLoudspeakerAlikeAndNoLimit() {
    assertThat(DEFAULTS.load().masker().loudspeakers()).containsOnly(LoudspeakerSettings.DEFAULT);
    assertThat(DEFAULTS.load().engine().follow().limitDbfs()).isEqualTo(FollowerSettings.NO_LIMIT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Ours.",
        "masker { voices = 3 # Ours.\n}",
        "masker.loudspeakers.8 { # Ours.\n}\n",
        "masker {\n  # Ours.\n  voices = 3\n}\n",
        "masker.loudspeakers.8.trim-db = 1 # Ours.",
        "masker.loudspeakers {\n  8 { name = old, trim-db = 0, eq-db = flat } # Ours.\n}\n",
        "{ \"masker\": { \"voices\": 3 } } # Ours."
      })
  void savedKeysAreReadBackAndCommentsStay(String text) {
    Path file = folder.resolve("room.conf");
    AtomicFiles.write(file, text);
    String name = "Дверь \"A\" = #1 ${x}";
    List<Double> eqDb = Collections.nCopies(20, 1.5);
    ConfigSource.save(
        file,
        List.of(
            "masker.loudspeakers.8.name=" + ConfigSource.quoted(name),
            "masker.loudspeakers.8.trim-db=-4.5",
            "masker.loudspeakers.8.eq-db=" + eqDb,
            "masker.follow.limit-dbfs=-31"));

    ConfigSource source = new ConfigSource(Optional.of(file), List.of());
    Configuration saved = source.load();
    assertThat(saved.masker().loudspeaker(7)).isEqualTo(new LoudspeakerSettings(name, -4.5, eqDb));
    assertThat(saved.engine().follow().limitDbfs()).isEqualTo(-31);
    assertThat(file).content().contains("# Ours.");

    AtomicFiles.write(file, String.join("\n", source.show()));
    assertThat(source.load()).as("what `config show` prints").isEqualTo(saved);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          masker.loudspeakers.9.name=x                          | is not a setting
          masker.loudspeakers.1.trim-db=-31                     | from -30 to 12
          masker.loudspeakers.1.eq-db=[1,2]                     | must have 20 numbers
          masker.loudspeakers.1.name="a\\nb"                    | must be one line
          masker.level-dbfs=-10 masker.loudspeakers.2.trim-db=5 | turn the amplifier up
          masker.follow.limit-dbfs=3                            | from -80 to 0
          """)
  void aWrongValueIsNamed(String overrides, String problem) {
    assertThatThrownBy(DEFAULTS.with(List.of(overrides.split(" ")))::load)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(problem);
  }
}
