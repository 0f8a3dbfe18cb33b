package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.language.LanguagePack;
import org.speechveil.voice.UnitBase;

class LanguageBaseCommandTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"be, dz201 j201", "pl, ɔ̃020 tɕ201", "zh, tɕʰ201 ɥ101"})
  void aPackWithNoScriptGetsABaseWithItsOwnSounds(String code, String allophones)
      throws IOException {
    Path pack = folder.resolve("pack");
    LanguagePack.load(code).copyTo(pack);
    Files.delete(pack.resolve("script.txt"));
    Call call = Call.of("language", "base", "--language", pack, "--out", folder.resolve("base"));
    assertThat(call.status()).as(call.err()).isZero();
    assertThat(call.out()).containsPattern("9\\d\\.\\d % of running text");
    UnitBase base = UnitBase.load(folder.resolve("base"));
    assertThat(base.manifest().synthetic()).isTrue();
    assertThat(base.units().stream().map(unit -> unit.entry().name()))
        .containsAll(List.of(allophones.split(" ")));
  }
}
