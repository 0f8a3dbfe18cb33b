package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.audio.Pcm16;
import org.speechveil.dsp.Frames;
import org.speechveil.testing.Child;
import org.speechveil.testing.SoundServer;

/** The launcher on JVMs other than the usual one. */
class LauncherIT {
  @TempDir Path folder;

  /** Debian's openjdk-17-jre-zero has no compiler at all, and knows none of their flags. */
  @Test
  void aJvmWithoutC2PlaysTheMaskerAtItsLevel() throws IOException {
    Map<String, String> zero = Map.of("SPEECHVEIL_JAVA_OPTS", "-zero");
    try (Child pipe =
        Child.speechveil(folder, zero, "run", "--pipe", "--mode=on", "--set=masker.voices=1")) {
      try (OutputStream microphone = pipe.process().getOutputStream()) {
        microphone.write(new byte[Frames.RATE * Pcm16.BYTES]);
      }
      assertThat(pipe.exit()).as(pipe.err()).isZero();
      assertThat(pipe.err()).doesNotContainIgnoringCase("warning");
      assertThat(SoundServer.latestDbfs(pipe, 0.8)).isCloseTo(-26, within(4.0));
    }
  }

  @Test
  void onlyAJvmFor32BitArmRunsWithoutTheVectoriser() throws IOException {
    assertThat(flagsGivenTo("arm")).contains("-XX:-UseSuperWord");
    assertThat(flagsGivenTo("aarch64")).contains("-jar").doesNotContain("-XX:-UseSuperWord");
  }

  private String flagsGivenTo(String architecture) throws IOException {
    Path java = Files.createDirectories(folder.resolve("bin")).resolve("java");
    Files.writeString(
        java, "#!/bin/sh\necho \"$@\"\necho '    os.arch = " + architecture + "' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    try (Child launcher = Child.speechveil(folder, Map.of("JAVA_HOME", folder.toString()), "-V")) {
      assertThat(launcher.exit()).isZero();
      return launcher.out();
    }
  }
}
