package org.speechveil.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** This machine's names and clock, as journald knows them. */
final class Board {
  private static final String BOOT_ID =
      line(Path.of("/proc/sys/kernel/random/boot_id")).replace("-", "");

  private Board() {}

  /** On Linux this is CLOCK_MONOTONIC, the clock of the journal's own monotonic times. */
  static long monotonicMicros() {
    return System.nanoTime() / 1000;
  }

  static String bootId() {
    return BOOT_ID;
  }

  static String hostName() {
    return line(Path.of("/proc/sys/kernel/hostname"));
  }

  /** The first line of a file, or {@code unknown}. */
  static String line(Path file) {
    try {
      return Files.readAllLines(file).stream().findFirst().orElse("unknown");
    } catch (IOException e) {
      return "unknown";
    }
  }
}
