package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.gate.Mode;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.pipeline.EngineSettings;

class ConfigurationTest {
  @TempDir Path folder;

  @Test
  void theShippedFileHoldsEachPackagesOwnDefaults() {
    Configuration config = new ConfigSource(Optional.empty(), List.of()).load();
    assertThat(config.engine()).isEqualTo(EngineSettings.DEFAULT);
    assertThat(config.masker()).isEqualTo(MaskerSettings.DEFAULT);
    assertThat(config.mode()).isEqualTo(Mode.AUTO);
    assertThat(config.panels().serial()).isEmpty();
    assertThat(config.panels().gpio()).isEmpty();
  }

  @Test
  void everyShippedKeyHasACommentAboveIt() {
    List<String> lines = ConfigText.shipped().lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).matches("[a-z-]+ = .*")) {
        assertThat(lines.get(i - 1)).as(lines.get(i)).startsWith("#");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileFromWindowsReadsTheSame(String charset) throws IOException {
    Path file = folder.resolve("windows.conf");
    String text = "\uFEFF# Зал\r\nmode = On\r\nmasker.level-dbfs = −20.5\r\n";
    Files.writeString(file, text, Charset.forName(charset));
    assertThat(new ConfigSource(Optional.of(file), List.of()).load())
        .isEqualTo(source("", "mode=on", "masker.level-dbfs=-20.5").load());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          masker.voises = 3               | :2: masker.voises is not a setting; masker has: bases,
          maskr { voices = 3 }            | :2: maskr is not a setting; the top level has: audio,
          masker = 3                      | :2: masker is a group of settings
          mode = null                     | :2: mode needs a value
          mode =                          | :2: mode = needs a value
          mode = [on]                     | :2: mode must be a single value
          mode = loud                     | :2: mode must be one of off, auto, on, not "loud"
          audio.loudspeakers = 9          | :2: audio.loudspeakers must be a number from 1 to 8
          audio.loudspeakers = 1.5        | :2: audio.loudspeakers must be a whole number
          audio.rate-hz = 22050           | :2: audio.rate-hz must be 16000, 44100 or 48000
          masker.level-dbfs = NaN         | :2: masker.level-dbfs must be a number
          masker.level-dbfs = -20 dB      | :2: masker.level-dbfs must be a number
          masker.level-dbfs = -20,5       | :2: masker.level-dbfs has a decimal comma; write -20.5
          masker.level-dbfs = "-20,5"     | :2: masker.level-dbfs has a decimal comma; write -20.5
          gate.hold-millis = "2,000"      | :2: gate.hold-millis has a decimal comma
          masker.eq-db = [1,5, 2]         | :2: masker.eq-db must have 20 numbers, not 3
          masker.bases = []               | :2: masker.bases must name 1 to 32
          panel.gpio.pins { alarm = 4, level-up = 4 } | :2: panel.gpio.pins.alarm shares pin 4
          mode on                         | :2: Key 'mode on' may not be followed by
          include file("other.conf")      | : include is not supported
          mode = ${HOME}                  | : ${...} and += are not supported
          """)
  void aMistakeIsRefusedWithItsFileLineAndKey(String line, String message) {
    ConfigSource source = source("# The room.\n" + line);
    assertThatThrownBy(source::load)
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(source.file().orElseThrow() + message);
  }

  @Test
  void aFileBeyondTheLimitsIsRefused() {
    assertThatThrownBy(source("#".repeat(ConfigText.MAX_BYTES + 1))::load)
        .hasMessageContaining("limit of 256 KiB");
    assertThatThrownBy(source("mode = " + "[".repeat(100_000))::load)
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void theLastOverrideWinsAndNeedsNoQuotes() {
    Configuration config =
        source(
                "mode = off",
                "mode=auto",
                "mode = ON",
                "panel.serial.port=/dev/pci-0:1",
                "masker.bases=a, b",
                "gate.idle-floor-db=off")
            .load();
    assertThat(config.mode()).isEqualTo(Mode.ON);
    assertThat(config.panels().serial().orElseThrow().port()).hasToString("/dev/pci-0:1");
    assertThat(config.masker().bases()).containsExactly("a", "b");
    assertThat(config.engine().gate().idleFloorDb()).isNegative().isInfinite();
    assertThatThrownBy(source("", "mode=loud")::load).hasMessageStartingWith("--set: mode must");
    assertThatThrownBy(source("", "mode")::load).hasMessageContaining("KEY=VALUE");
  }

  @Test
  void aRelativePathStartsFromWhereItWasWritten() {
    Configuration config =
        source("state.directory = kept, masker.bases = [\"voices/anna\"]", "control.socket=\"s\"")
            .load();
    assertThat(config.stateDirectory()).isEqualTo(folder.resolve("kept"));
    assertThat(config.masker().bases()).containsExactly(folder + "/voices/anna");
    assertThat(config.socket()).hasToString("s");
  }

  @Test
  void whatIsShownReadsBackAsTheSameSettings() {
    ConfigSource first = source("audio.input = \"USB,1\", state.directory = kept", "mode=on");
    Configuration config = first.load();
    List<String> shown = first.show();
    assertThat(shown).contains("mode = on", "audio.input = \"USB,1\"", "gate.hold-millis = 2000");
    assertThat(source(String.join("\n", shown)).load()).isEqualTo(config);
  }

  @Test
  void calibrationChangesItsTwoKeysAndKeepsTheComments() {
    ConfigSource source = source("# Ours.\nmasker {\n  level-dbfs = -30 # Too soft?\n}\nmode = on");
    Path file = source.file().orElseThrow();
    ConfigSource.saveCalibration(file, -21.26, Collections.nCopies(20, 1.5));
    assertThat(file).content().contains("# Ours.\n", "  level-dbfs = -21.3 # Too soft?\n");
    assertThat(source.load().masker().eqDb()).containsOnly(1.5);
    assertThat(source.load().mode()).isEqualTo(Mode.ON);

    assertThatThrownBy(() -> ConfigSource.saveCalibration(file, 3, Collections.nCopies(20, 0.0)))
        .isInstanceOf(BadInputException.class);
    assertThat(source.load().engine().levelDbfs()).isEqualTo(-21.3);
  }

  @Property(seed = "8", tries = 400)
  void anyTextIsReadOrRefusedInOneLine(@ForAll("texts") String text) {
    try {
      Configuration config =
          Configuration.read(new Values(ConfigText.merge(text, "f", List.of()), Optional.empty()));
      assertThat(Configuration.isLevel(config.engine().levelDbfs())).isTrue();
    } catch (BadInputException e) {
      assertThat(e.getMessage()).startsWith("f:").hasLineCount(1);
    }
  }

  @Provide
  Arbitrary<String> texts() {
    String tokens = "masker.level-dbfs=|mode=|masker{|}|[|]|-20|,|.5|e999|on|\n|\"|#|${a}|null|=";
    return Arbitraries.of(tokens.split("\\|")).list().ofMaxSize(6).map(all -> String.join("", all));
  }

  private ConfigSource source(String text, String... overrides) {
    Path file = folder.resolve("room.conf");
    AtomicFiles.write(file, text);
    return new ConfigSource(Optional.of(file), List.of(overrides));
  }
}
