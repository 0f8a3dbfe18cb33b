package org.speechveil.cli;

import java.nio.charset.StandardCharsets;

/** Any call of {@code run} is read or left to picocli, and nothing is thrown. */
public final class RunFuzz {
  private RunFuzz() {}

  public static void fuzzerTestOneInput(byte[] input) {
    // The system ends each argument at a zero byte.
    PlainRun.read(("run\0" + new String(input, StandardCharsets.UTF_8)).split("\0", -1));
  }
}
