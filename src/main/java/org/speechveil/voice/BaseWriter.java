package org.speechveil.voice;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.speechveil.audio.AudioFiles;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.io.FileErrors;
import org.speechveil.io.NativeCode;

/** Writes a base beside its target and swaps it into place, so the old one is whole until then. */
public final class BaseWriter {
  private static final String UNITS = "units.wav";
  private static final String AFFIXES = "affixes.wav";
  private static final Set<String> OWN_FILES =
      Set.of(Manifest.FILE, UnitIndex.FILE, UNITS, AFFIXES, UnitBase.PACK_FOLDER);

  /** Linux's call that exchanges two folders in one step, which Java lacks. */
  interface LibC extends Library {
    int AT_FDCWD = -100;
    int RENAME_EXCHANGE = 2;

    int renameat2(int fromFolder, String from, int toFolder, String to, int flags);
  }

  private BaseWriter() {}

  /**
   * Checks, before any work is done, that a base may be written here.
   *
   * @throws BadInputException if that would replace anything but a base, or cannot succeed
   */
  public static void requireWritable(Path folder) {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        List<String> names = files.map(file -> file.getFileName().toString()).sorted().toList();
        for (String name : names) {
          if (!isBase(folder) || !OWN_FILES.contains(name)) {
            throw BadInputException.in(
                folder, "holds '" + name + "', which is no part of a base; choose a new folder");
          }
        }
      } catch (IOException e) {
        throw BadInputException.unreadable(folder, e);
      }
    }
    Path parent = folder.toAbsolutePath().normalize().getParent();
    while (parent != null && !Files.exists(parent)) {
      parent = parent.getParent();
    }
    if (parent == null || !Files.isDirectory(parent) || !Files.isWritable(parent)) {
      throw BadInputException.in(folder, "cannot make a folder there; choose another place");
    }
  }

  /** Stores the base, in place of any base that is there. */
  public static void write(UnitBase base, Path folder) {
    requireWritable(folder);
    try {
      Path target =
          Files.exists(folder) ? folder.toRealPath() : folder.toAbsolutePath().normalize();
      Path draft =
          target.resolveSibling("." + target.getFileName() + "." + ProcessHandle.current().pid());
      try {
        Files.createDirectories(draft);
        if (Files.exists(target)) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        writeFiles(base, draft);
        UnitBase.load(draft);
        replace(target, draft);
      } finally {
        delete(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(folder + ": cannot write it: " + FileErrors.reason(e), e);
    }
  }

  static boolean isBase(Path folder) {
    return Files.exists(folder.resolve(Manifest.FILE));
  }

  private static void writeFiles(UnitBase base, Path folder) throws IOException {
    StringBuilder index = new StringBuilder(UnitIndex.HEADING);
    for (String file : List.of(UNITS, AFFIXES)) {
      List<Unit> units =
          base.units().stream()
              .filter(unit -> unit.entry().name().startsWith(Unit.AFFIX) == file.equals(AFFIXES))
              .toList();
      float[] audio = new float[units.stream().mapToInt(Unit::length).sum()];
      int start = 0;
      for (Unit unit : units) {
        unit.copyTo(audio, start);
        index.append(new UnitIndex.Row(0, unit.entry(), file, start, unit.length()).format());
        start += unit.length();
      }
      if (start > 0) {
        AudioFiles.write(folder.resolve(file), audio);
      }
    }
    if (!base.pack().isShipped()) {
      base.pack().copyTo(folder.resolve(UnitBase.PACK_FOLDER));
    }
    AtomicFiles.write(folder.resolve(UnitIndex.FILE), index.toString());
    AtomicFiles.write(folder.resolve(Manifest.FILE), base.manifest().format());
  }

  private static void replace(Path target, Path draft) throws IOException {
    if (!isBase(target)) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } else if (!exchange(target, draft)) {
      Path old = draft.resolveSibling(draft.getFileName() + ".old");
      Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
      try {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        Files.move(old, target, StandardCopyOption.ATOMIC_MOVE);
        throw e;
      }
      delete(old);
    }
  }

  /** False where the system or the file system cannot do it. */
  private static boolean exchange(Path one, Path other) {
    try {
      NativeCode.load();
      return Native.load("c", LibC.class)
              .renameat2(
                  LibC.AT_FDCWD,
                  one.toString(),
                  LibC.AT_FDCWD,
                  other.toString(),
                  LibC.RENAME_EXCHANGE)
          == 0;
    } catch (LinkageError e) {
      return false;
    }
  }

  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
