package org.speechveil.io;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverwriteGuardTest {
  @TempDir Path top;

  private Path folder;
  private Path input;

  @BeforeEach
  void makeAnInput() throws IOException {
    folder = Files.createDirectory(top.resolve("takes"));
    input = Files.writeString(folder.resolve("s.wav"), "speech");
  }

  @Test
  void everyNameOfAnInputIsRefused() throws IOException {
    refused(input, input);
    refused(Path.of("").toAbsolutePath().relativize(input), input);
    refused(folder.resolve("../takes/./s.wav"), input);
    refused(Files.createLink(top.resolve("hard"), input), input);
    refused(Files.createSymbolicLink(top.resolve("soft"), input), input);
    refused(input, top.resolve("soft"));
    refused(Files.createSymbolicLink(top.resolve("alias"), folder).resolve("s.wav"), input);
  }

  @Test
  void aFolderThatHoldsAnInputIsRefused() throws IOException {
    refused(folder, input);
    refused(top, folder);
    refused(Files.createSymbolicLink(top.resolve("alias"), folder), input);
    refused(folder, Files.createSymbolicLink(top.resolve("soft"), input));
  }

  @Test
  void aFileThatIsReadThroughAnInputFolderIsRefused() throws IOException {
    Path elsewhere = Files.writeString(top.resolve("elsewhere.wav"), "speech");
    Files.createSymbolicLink(folder.resolve("linked.wav"), elsewhere);
    Files.createSymbolicLink(folder.resolve("loop"), folder);

    refused(input, folder);
    refused(elsewhere, folder);
  }

  @Test
  void whatReplacesNoInputPasses() throws IOException {
    Path earlier = Files.writeString(folder.resolve("report.html"), "an earlier result");
    Path base = Files.createDirectory(folder.resolve("base"));
    Files.writeString(base.resolve("units.wav"), "an earlier result");
    Path device = Path.of("/dev/null");

    assertThatCode(
            () -> {
              OverwriteGuard.check(earlier, input, null, top.resolve("missing.wav"));
              OverwriteGuard.check(folder.resolve("new.html"), folder);
              OverwriteGuard.check(base, folder);
              OverwriteGuard.check(device, device);
              OverwriteGuard.check(null, input);
            })
        .doesNotThrowAnyException();
  }

  private static void refused(Path output, Path read) {
    assertThatThrownBy(() -> OverwriteGuard.check(output, read))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(output + ": writing it would destroy the input");
  }
}
