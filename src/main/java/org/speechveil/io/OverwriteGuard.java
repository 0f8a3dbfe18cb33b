package org.speechveil.io;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.speechveil.Internal;

/**
 * Keeps a command from writing over what it reads. A command asks it about each output before it
 * starts work. Files are compared by identity, so no link or other spelling of a path gets past.
 */
@Internal
public final class OverwriteGuard {
  /** No command looks deeper into a folder that it is given; it also bounds the search. */
  private static final int MAX_DEPTH = 3;

  private OverwriteGuard() {}

  /** As {@link #check(Path, Collection)}. Null stands for an option that was not given. */
  public static void check(@Nullable Path output, @Nullable Path... inputs) {
    check(output, Arrays.asList(inputs));
  }

  /**
   * Refuses an output that is one of the inputs, is a folder that holds one, or is a file already
   * in an input folder. A new file, a device and a pipe replace nothing, and pass.
   *
   * @param output a file to write, or a folder to replace whole
   * @param inputs files and folders; one that does not exist is left for its reader to report
   * @throws BadInputException naming the output and the input
   */
  public static void check(@Nullable Path output, Collection<? extends @Nullable Path> inputs) {
    if (output == null || !(Files.isRegularFile(output) || Files.isDirectory(output))) {
      return;
    }
    // A result's own folder may lie in an input folder, as "--out base ." has it.
    int depth = Files.isDirectory(output) ? 1 : MAX_DEPTH;
    for (Path input : inputs) {
      for (Path read : input == null ? List.<Path>of() : withContents(input, depth)) {
        if (isOrHolds(output, read)) {
          throw BadInputException.in(
              output,
              "writing it would destroy the input %s; choose another name for the result"
                  .formatted(read));
        }
      }
    }
  }

  private static boolean isOrHolds(Path output, Path input) {
    try {
      for (Path place = input.toRealPath(); place != null; place = place.getParent()) {
        if (Files.isSameFile(output, place)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      // What cannot be reached cannot be read either, so the command stops before it writes.
      return false;
    }
  }

  /** The input and, if it is a folder, all that can be read through it, links included. */
  private static List<Path> withContents(Path input, int depth) {
    List<Path> found = new ArrayList<>(List.of(input));
    try {
      Files.walkFileTree(
          input,
          EnumSet.of(FileVisitOption.FOLLOW_LINKS),
          depth,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile()) {
                found.add(file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw BadInputException.unreadable(input, e);
    }
    return found;
  }
}
