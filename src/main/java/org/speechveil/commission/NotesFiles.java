package org.speechveil.commission;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.io.FileErrors;
import org.speechveil.io.TextFiles;

/**
 * The two files of {@link Notes} beside a configuration file, which is what they describe.
 *
 * @param unfinished lets a commissioning be resumed
 * @param finished the last one whose settings were written, which later ones are compared with
 */
record NotesFiles(Path unfinished, Path finished) {
  private static final int MAX_BYTES = 4 << 20;

  static NotesFiles beside(Path config) {
    String name = config.getFileName().toString();
    return new NotesFiles(
        config.resolveSibling(name + ".commissioning.json"),
        config.resolveSibling(name + ".commissioned.json"));
  }

  static Optional<Notes> read(Path file) {
    try {
      return Files.exists(file)
          ? Optional.of(NotesReader.read(TextFiles.read(file, MAX_BYTES), file))
          : Optional.empty();
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + "; to start afresh, move the file away", e);
    }
  }

  void saveUnfinished(Notes notes) {
    save(unfinished, notes);
  }

  void saveFinished(Notes notes) {
    save(finished, notes);
    try {
      Files.deleteIfExists(unfinished);
    } catch (IOException e) {
      throw new UncheckedIOException(FileErrors.describe(e), e);
    }
  }

  /** For its owner alone, since it tells where the room leaks. */
  private static void save(Path file, Notes notes) {
    AtomicFiles.write(file, NotesWriter.text(notes));
    try {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    } catch (IOException e) {
      // A memory stick's file system has no permissions, and the notes are safely written.
    }
  }
}
