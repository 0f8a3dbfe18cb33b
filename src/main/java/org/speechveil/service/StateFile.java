package org.speechveil.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.io.FileErrors;
import org.speechveil.io.TextFiles;

/**
 * Keeps mode and level through a power cut. It is written on a thread of its own, since an SD card
 * can take seconds, and only when something has changed, since an SD card wears.
 */
final class StateFile {
  private static final int MAX_BYTES = 4 << 10;
  private static final int PERIOD_MILLIS = 250;

  /** A damaged file is mended at once, so its fault is held for long enough to be seen. */
  private static final int COMPLAINT_PERIODS = 8;

  private final Path file;
  private Optional<String> damage = Optional.empty();

  StateFile(Path directory) {
    file = directory.toAbsolutePath().resolve("state");
  }

  /** What was saved, if it can be read. Called once, before {@link #writer}. */
  Optional<SavedState> read() {
    try {
      return Files.exists(file)
          ? Optional.of(SavedState.parse(TextFiles.read(file, MAX_BYTES)))
          : Optional.empty();
    } catch (BadInputException e) {
      String reason = String.valueOf(e.getMessage()).replace(file + ": ", "");
      damage = Optional.of(file + ": " + reason + "; the configured mode and level are in force");
      return Optional.empty();
    }
  }

  /** A device whose first step writes the file, so that a read-only folder shows at once. */
  Device writer(Supplier<SavedState> state, BaselineFile baseline) {
    return new Device() {
      private @Nullable SavedState written;
      private int periods;

      @Override
      public boolean step() {
        save();
        if (++periods == COMPLAINT_PERIODS) {
          damage = Optional.empty();
        }
        DeviceThread.pause(PERIOD_MILLIS);
        return true;
      }

      @Override
      public Optional<String> complaint() {
        return damage;
      }

      @Override
      public void close() {
        save();
      }

      private void save() {
        SavedState now = state.get();
        if (!now.equals(written)) {
          write(now, written == null && damage.isPresent());
          written = now;
        }
        baseline.save();
      }
    };
  }

  private void write(SavedState state, boolean keepOld) {
    try {
      if (keepOld && Files.exists(file)) {
        Files.move(file, file.resolveSibling("state.bad"), StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
    writeSafely(file, state.format());
  }

  /** Writes a file of the state folder so that a power cut leaves either the old or the new. */
  static void writeSafely(Path file, String text) {
    Path directory = file.resolveSibling("");
    try {
      Files.createDirectories(directory);
      AtomicFiles.write(file, text);
      // The rename itself is safe from a power cut only once the folder is on the disk.
      try (FileChannel folder = FileChannel.open(directory)) {
        folder.force(true);
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    } catch (UncheckedIOException e) {
      throw failure(String.valueOf(e.getMessage()), new IOException(e));
    }
  }

  private static UncheckedIOException unwritable(Path file, IOException cause) {
    return failure(file.getParent() + ": cannot write in it: " + FileErrors.reason(cause), cause);
  }

  private static UncheckedIOException failure(String problem, IOException cause) {
    return new UncheckedIOException(
        problem
            + "; mode, level and baseline will not survive a restart until state.directory is writable",
        cause);
  }
}
