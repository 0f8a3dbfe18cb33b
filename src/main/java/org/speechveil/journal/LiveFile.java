package org.speechveil.journal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.speechveil.Internal;
import org.speechveil.io.FileErrors;

/**
 * A small file that is replaced often, on a thread of its own, so that a slow disk holds nobody up.
 * A reader sees the old text or the new, whole. It is never synced: it is worth nothing after a
 * power cut, and that would wear a card out.
 */
@Internal
public final class LiveFile {
  private static final int FINISH_MILLIS = 500;

  private final Path file;
  private final Path draft;
  private final String permissions;
  private final Consumer<Optional<String>> problems;

  /** Only the newest text waits. */
  private final ThreadPoolExecutor writer =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(1),
          LiveFile::daemonThread,
          new ThreadPoolExecutor.DiscardOldestPolicy());

  private boolean failing;

  /**
   * Touches nothing yet.
   *
   * @param permissions such as {@code rw-r--r--}, whatever the umask
   * @param problems told why when writing begins to fail, and told nothing when it works again
   */
  public LiveFile(Path file, String permissions, Consumer<Optional<String>> problems) {
    this.file = file;
    this.permissions = permissions;
    this.problems = problems;
    // node_exporter reads every name that ends with .prom.
    draft = file.resolveSibling("." + file.getFileName() + ".new");
  }

  /** Never waits. */
  public void replace(String text) {
    writer.execute(() -> write(text));
  }

  /** Gives the last text a moment to get out. */
  public void finish() {
    writer.shutdown();
    try {
      writer.awaitTermination(FINISH_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Finishes, and leaves no file. */
  public void remove() {
    writer.execute(file.toFile()::delete);
    finish();
  }

  private void write(String text) {
    try {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileSystemException(null, null, "a folder, a link or a device has that name");
      }
      Files.deleteIfExists(draft);
      Files.write(draft, text.getBytes(StandardCharsets.UTF_8), StandardOpenOption.CREATE_NEW);
      Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString(permissions));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      if (failing) {
        problems.accept(Optional.empty());
      }
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        problems.accept(Optional.of("cannot write " + file + ": " + FileErrors.reason(e)));
      }
      failing = true;
    }
  }

  private static Thread daemonThread(Runnable work) {
    Thread thread = new Thread(work, "live-file");
    thread.setDaemon(true);
    return thread;
  }
}
