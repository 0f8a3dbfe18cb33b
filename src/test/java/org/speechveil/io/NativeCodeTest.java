package org.speechveil.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeCodeTest {
  @ParameterizedTest
  @CsvSource({"700, true", "755, true", "1777, true", "777, false", "770, false"})
  void aFolderIsSafeOnlyIfNobodyElseCanReplaceOneAboveIt(
      String octalMode, boolean safe, @TempDir Path parent) throws IOException {
    Path folder = Files.createDirectory(parent.resolve("own")).toRealPath();
    Files.setAttribute(folder, "unix:mode", Integer.parseInt("700", 8));
    Files.setAttribute(parent, "unix:mode", Integer.parseInt(octalMode, 8));
    assertThat(NativeCode.isSafe(folder)).isEqualTo(safe);
  }

  @Test
  void aLibraryIsUnpackedWhereNobodyElseCanLookAndNothingIsLeft() {
    List<Path> folders = new ArrayList<>();
    NativeCode.inPrivateFolder(
        folder -> {
          try {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");
            Files.createFile(Files.createDirectory(folder.resolve("lib")).resolve("a.so"));
            folders.add(folder);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    assertThat(folders).singleElement().matches(Files::notExists);
  }
}
