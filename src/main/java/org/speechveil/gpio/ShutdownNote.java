package org.speechveil.gpio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Says what level an output should be left at. Most chips keep driving a line when its holder is
 * killed, and a lamp would then claim a protection that has ended. So the service's {@code
 * lamps-out} script acts on each note that is still there when the daemon has gone.
 */
final class ShutdownNote {
  private final Optional<Path> file;

  /** Writes a file such as {@code lamp.gpiochip0:5}, holding 0 or 1, if there is a folder. */
  ShutdownNote(Optional<Path> folder, ClaimedLine line, boolean high) {
    file = folder.map(parent -> parent.resolve("lamp." + line.place()));
    try {
      if (file.isPresent()) {
        Files.writeString(file.get(), high ? "1\n" : "0\n");
      }
    } catch (IOException e) {
      // The lamp works without it, and the next start puts the lamp right.
    }
  }

  void withdraw() {
    file.ifPresent(path -> path.toFile().delete());
  }
}
