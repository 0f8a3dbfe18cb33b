package org.speechveil.commission;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.speechveil.service.ConfigSource;

/** systemd's control of the packaged service. */
final class Systemctl {
  private static final String UNIT = "speechveil";

  private Systemctl() {}

  /** Whether there is a service, and it reads this configuration rather than another. */
  static boolean serves(Path file) {
    try {
      String unit = run("cat");
      Optional<Path> installed = ConfigSource.installedFile();
      return unit.contains("--config")
          ? unit.contains(file.toAbsolutePath().normalize().toString())
          : installed.isPresent() && Files.isSameFile(installed.get(), file);
    } catch (IOException | UncheckedIOException e) {
      // No systemd, or no such unit.
      return false;
    }
  }

  /**
   * Runs one verb on the service, and gives what it printed.
   *
   * @throws UncheckedIOException with systemd's own reason
   */
  static String run(String verb) {
    String call = "`systemctl " + verb + " " + UNIT + "` failed: ";
    try {
      Process process =
          new ProcessBuilder("systemctl", verb, UNIT).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(printed.strip().replace('\n', ' '));
      }
      return printed;
    } catch (IOException e) {
      throw new UncheckedIOException(call + e.getMessage(), e);
    }
  }
}
