package org.speechveil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @Test
  void rootKeepsTheOwnerAndGroupOfAFileThatItRewrites(@TempDir Path folder) throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"));
    Path file = Files.writeString(folder.resolve("state"), "old");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 4321);
    AtomicFiles.write(file, "new");
    assertThat(Files.readAttributes(file, "unix:uid,gid").values()).containsOnly(1234, 4321);
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft(@TempDir Path folder) {
    Path file = folder.resolve("state");
    AtomicFiles.write(file, "old");
    AtomicFiles.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFiles.write(file, failing))
        .hasMessage(file + ": cannot write it: No space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("state");
  }
}
