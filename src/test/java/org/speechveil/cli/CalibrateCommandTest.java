package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.audio.AudioFiles;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.Configuration;
import org.speechveil.service.RunningState;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

/** {@code calibrate} on recordings, which must know the settings that they were made with. */
class CalibrateCommandTest {
  @TempDir Path folder;

  private Path config;
  private Path speech;
  private Path masker;

  @BeforeEach
  void record() throws IOException {
    config = folder.resolve("room.conf");
    configure(-30);
    speech = folder.resolve("speech.wav");
    AudioFiles.write(
        speech,
        Signals.add(Signals.noise(1, 20, -70), 2, Signals.atLevel(Festvox.sentence(0), -38)));
    masker = masker("masker.wav", 2, -26);
  }

  @Test
  void writingAgainFromTheSameRecordingChangesNothing() throws IOException {
    calibrate(masker, "--write");
    Configuration first = loaded();
    Call again = calibrate(Files.copy(masker, folder.resolve("copy.wav")), "--write");
    calibrate(masker, "--write");

    assertThat(first.engine().levelDbfs()).isGreaterThan(-29);
    assertThat(again.err()).contains("was calibrated on before");
    assertThat(loaded()).isEqualTo(first);
    assertThat(config).content().containsOnlyOnce("calibrate-note").contains("# Board room");
  }

  @Test
  void aNewRecordingIsTakenAsMadeWithTheNewSettingsAndAnOlderOneIsRefused() throws IOException {
    calibrate(masker, "--write");
    Path older = masker("older.wav", 3, -19);
    Files.setLastModifiedTime(older, FileTime.fromMillis(0));
    Call refused = calibrate(older, "--write");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("older than the last calibration");
    assertThat(calibrate(older, "--set", "masker.level-dbfs=-27").out())
        .containsPattern("Level, dBFS +-27.0");
    assertThat(calibrate(masker("newer.wav", 4, -19)).out())
        .containsPattern("Level, dBFS +" + loaded().engine().levelDbfs());
  }

  @Test
  void aSavedLevelIsTheOneThatWasRecordedAndGivesWayToTheResult() throws IOException {
    calibrate(masker, "--write");
    double fromConfigured = loaded().engine().levelDbfs();
    // The proposal will equal the configured level, which alone would leave the saved one in force.
    double configured = Math.round(10 * (fromConfigured - 6)) / 10.0;
    configure(configured);
    Files.writeString(
        folder.resolve("state"),
        "speechveil-state 1 mode on level-dbfs -36 configured-mode auto configured-level-dbfs %s end"
            .formatted(configured));

    Call call = calibrate(masker, "--write");

    assertThat(call.err()).contains("The level in force is -36.0 dBFS");
    assertThat(RunningState.levelDbfs(loaded())).isCloseTo(fromConfigured - 6, within(0.15));
  }

  @Test
  void aNoteThatCannotBeReadIsNotGuessedAt() throws IOException {
    Files.writeString(config, Files.readString(config) + "# calibrate-note 2 whatever\n");

    assertThat(calibrate(masker).err()).contains("from a newer Speechveil");
  }

  private void configure(double levelDbfs) throws IOException {
    Files.writeString(
        config,
        "# Board room\nmasker.level-dbfs = %s\nstate.directory = \"%s\"\n"
            .formatted(levelDbfs, folder));
  }

  private Path masker(String name, int seed, double dbfs) {
    Path file = folder.resolve(name);
    AudioFiles.write(file, Signals.noise(seed, 6, dbfs));
    return file;
  }

  private Call calibrate(Path recording, Object... more) {
    List<Object> words =
        new ArrayList<>(
            List.of("calibrate", "--config", config, "--speech", speech, "--masker", recording));
    words.addAll(List.of(more));
    return Call.of(words.toArray());
  }

  private Configuration loaded() {
    return new ConfigSource(Optional.of(config), List.of()).load();
  }
}
