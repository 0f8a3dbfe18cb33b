package org.speechveil.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.speechveil.Internal;

/** Finds whether the journal will survive a reboot, from where journald is really writing. */
@Internal
public final class Retention {
  /** An overlay is how a board with a read-only card keeps its changes in memory. */
  private static final Set<String> IN_MEMORY = Set.of("tmpfs", "ramfs", "overlay");

  private Retention() {}

  /** Why the record of this room will not last, and the remedy. Empty if it will. */
  public static Optional<String> problem(Path root) {
    String machine = Board.line(root.resolve("etc/machine-id"));
    Path inMemory = root.resolve("run/log/journal").resolve(machine);
    Path onDisk = root.resolve("var/log/journal").resolve(machine);
    if (!Files.exists(root.resolve("run/systemd/journal/socket"))) {
      return Optional.of("journald is not running, so `speechveil report` has nothing to read");
    } else if (Files.exists(inMemory.resolve("system.journal")) || !Files.isDirectory(onDisk)) {
      // journald removes its file in /run once it has moved to the disk.
      return Optional.of(
          "it is volatile, and a reboot erases it; set Storage=persistent in"
              + " /etc/systemd/journald.conf.d/speechveil.conf, then reboot");
    }
    try {
      String type = Files.getFileStore(onDisk).type();
      return Optional.of("it is volatile, since /var/log is on " + type + "; put that on a disk")
          .filter(unused -> IN_MEMORY.contains(type));
    } catch (IOException e) {
      return Optional.of("it may be volatile: the file system of /var/log is not known");
    }
  }
}
