package org.speechveil.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/** Writes a file beside its target and renames it into place, so a failure loses nothing. */
public final class AtomicFiles {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  /** Writes UTF-8 text. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Replaces the file, keeping its owner, group and permissions and any link to it. A device or a
   * named pipe is written directly.
   *
   * @throws UncheckedIOException with a message fit for the user
   */
  public static void write(Path file, Content content) {
    try {
      if (!Files.exists(file)) {
        replace(file.toAbsolutePath(), content);
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), content);
      } else {
        try (OutputStream out = Files.newOutputStream(file)) {
          content.writeTo(out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot write it: " + FileErrors.reason(e), e);
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Path draft =
        file.resolveSibling("." + file.getFileName() + "." + ProcessHandle.current().pid());
    try {
      try (FileChannel channel =
          FileChannel.open(
              draft,
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.WRITE)) {
        if (Files.exists(file)) {
          copyAccess(file, draft);
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Otherwise root, by rewriting a file of the service, would lock the service out of it. */
  private static void copyAccess(Path file, Path draft) throws IOException {
    PosixFileAttributes old = Files.readAttributes(file, PosixFileAttributes.class);
    PosixFileAttributeView fresh = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    fresh.setPermissions(old.permissions());
    try {
      fresh.setGroup(old.group());
      fresh.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // Only root may give a file away. For anyone else the new file is their own.
    }
  }
}
