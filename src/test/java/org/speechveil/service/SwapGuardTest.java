package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the doctor makes of the kernel's files. {@code deploy/boot-test} tries the lock itself. */
class SwapGuardTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource({
    "2097152, , /swap, ok    swap: room audio is locked",
    "0, 0, /swap, ok    swap: the memory cgroup",
    "0, , , ok    swap: none is in use",
    "0, max, /swap, warn  swap: this run can write room audio",
    "0, , /swap, warn  swap: this run can write room audio"
  })
  void onlyAProtectionThatIsInForceCounts(
      int lockedKb, String cgroupLimit, String swap, String finding) throws IOException {
    write("proc/self/status", "Name:\tjava\nVmLck:\t%8d kB\n".formatted(lockedKb));
    write("proc/self/cgroup", "0::/system.slice/speechveil.service\n");
    write("proc/swaps", "Filename Type Size\n" + (swap == null ? "" : swap + " file 102396\n"));
    if (cgroupLimit != null) {
      write("sys/fs/cgroup/system.slice/speechveil.service/memory.swap.max", cgroupLimit + "\n");
    }
    Diagnosis diagnosis = new Diagnosis();
    SwapGuard.diagnose(root, diagnosis);
    assertThat(diagnosis.reply().text()).startsWith(finding);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }
}
