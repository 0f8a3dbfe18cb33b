package org.speechveil.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.speechveil.io.NativeCode;

/**
 * Keeps the last moments of the room, which the daemon holds in memory, out of swap. The unit's
 * {@code MemorySwapMax} does so only with the memory cgroup, which Raspberry Pi kernels turn off.
 */
final class SwapGuard {
  private static final int MCL_CURRENT = 1;
  private static final int MCL_FUTURE = 2;

  /** Locks a page when it is first used, so the JVM's large unused reserves cost nothing. */
  private static final int MCL_ONFAULT = 4;

  private SwapGuard() {}

  /**
   * Locks this process in memory, if it may lock without limit, as the service may. Under a limit
   * the JVM would crash when it next grew. {@link #diagnose} tells whether it worked.
   */
  static void lockMemory() {
    if (has(Path.of("/proc/self/limits"), "Max locked memory +unlimited .*")) {
      try {
        NativeCode.bind(SwapGuard.class, "");
        mlockall(MCL_CURRENT | MCL_FUTURE | MCL_ONFAULT);
      } catch (LinkageError e) {
        return; // Masking matters more.
      }
    }
  }

  /** Asks the kernel about the calling process, which should be the one that hears the room. */
  static void diagnose(Diagnosis diagnosis) {
    diagnose(Path.of("/"), diagnosis);
  }

  static void diagnose(Path root, Diagnosis diagnosis) {
    if (has(root.resolve("proc/self/status"), "VmLck:\\s+[1-9].*")) {
      diagnosis.ok("swap", "room audio is locked in memory");
    } else if (cgroupForbidsSwap(root)) {
      diagnosis.ok("swap", "the memory cgroup keeps room audio out of it");
    } else if (lines(root.resolve("proc/swaps")).size() == 1) {
      diagnosis.ok("swap", "none is in use");
    } else {
      diagnosis.warn(
          "swap",
          "this run can write room audio to it; the service locks its memory if its unit has"
              + " LimitMEMLOCK=infinity, so start that and ask again, or turn swap off");
    }
  }

  private static native int mlockall(int flags);

  private static boolean cgroupForbidsSwap(Path root) {
    return lines(root.resolve("proc/self/cgroup")).stream()
        .filter(line -> line.startsWith("0::/"))
        .map(line -> root.resolve("sys/fs/cgroup").resolve(line.substring("0::/".length())))
        .anyMatch(group -> has(group.resolve("memory.swap.max"), "0"));
  }

  private static boolean has(Path file, String linePattern) {
    return lines(file).stream().anyMatch(line -> line.matches(linePattern));
  }

  /** A file that cannot be read proves no protection. */
  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      return List.of();
    }
  }
}
