package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.io.Installation;
import org.speechveil.testing.Child;

/** What can be checked of the package without installing it; deploy/boot-test does the rest. */
class PackageIT {
  private static Path deb;

  private final Path home = Installation.home();

  @TempDir Path folder;

  @BeforeAll
  static void buildThePackage(@TempDir Path scratch) {
    Path home = Installation.home().toAbsolutePath();
    Child build = new Child(scratch, Map.of(), home.resolve("deploy/package"));
    assertThat(build.exit()).as(build.err()).isZero();
    deb = home.resolve(build.out().strip());
  }

  @Test
  void lintianFindsNoError() throws InterruptedException {
    try (Child lintian = new Child(folder, Map.of(), "lintian", "--fail-on=error", deb)) {
      // It takes longer than a test's usual limit, on a busy machine.
      assertThat(lintian.process().waitFor(10, TimeUnit.MINUTES)).isTrue();
      assertThat(lintian.exit()).as(lintian.out() + lintian.err()).isZero();
    }
  }

  @Test
  void theUnpackedPackageRunsFromWhereverItIs() {
    assertThat(run("dpkg-deb", "--info", deb, "conffiles")).contains("speechveil.conf");
    assertThat(run("dpkg-deb", "--contents", deb)).doesNotContain("mock", "junit");
    run("dpkg-deb", "--extract", deb, folder);

    assertThat(
            run(
                "usr/bin/speechveil",
                "config",
                "check",
                "--config",
                "etc/speechveil/speechveil.conf"))
        .contains("is valid");
    assertThat(run("gzip", "-dc", "usr/share/man/man1/speechveil.1.gz"))
        .contains("speechveil config check", "\\-\\-pipe");
    String complete =
        ". usr/share/bash-completion/completions/speechveil; COMP_WORDS=(speechveil doc);"
            + " COMP_CWORD=1; COMP_LINE='speechveil doc'; _complete_speechveil; echo $COMPREPLY";
    assertThat(run("bash", "-c", complete)).isEqualTo("doctor\n");
  }

  @Test
  void theUnitsExposureIsOneAndAHalfOrLess() {
    Path unit = home.resolve("systemd/speechveil.service");
    assertThat(run("systemd-analyze", "security", "--offline=true", "--threshold=15", unit))
        .contains("Overall exposure level");
  }

  private String run(Object... command) {
    Child child = new Child(folder, Map.of(), command);
    assertThat(child.exit()).as(child.err()).isZero();
    return child.out();
  }
}
