package org.speechveil.commission;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.speechveil.Internal;
import org.speechveil.io.BadInputException;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.service.ConfigSource;

/**
 * What the command line asks of a commissioning.
 *
 * @param file the configuration to change, which need not exist yet
 * @param overrides settings for this run alone, as {@code KEY=VALUE} texts
 * @param goal wins over the one in an answers file, as does {@code testLevelDbfs}
 */
@Internal
public record Brief(
    Path file,
    List<String> overrides,
    Optional<String> goal,
    Optional<Double> testLevelDbfs,
    Path report) {

  /** Refuses at once what would otherwise fail after an hour of measuring. */
  public Brief {
    overrides = List.copyOf(overrides);
    goal.ifPresent(Fields::goal);
    Path folder = report.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(report) || !Files.isWritable(folder)) {
      throw BadInputException.in(report, "cannot write the report there; choose another --report");
    } else if (Files.isDirectory(file)) {
      throw BadInputException.in(file, "is a folder; name the configuration file");
    }
    NotesFiles notes = NotesFiles.beside(file);
    for (Path kept : List.of(file, notes.unfinished(), notes.finished())) {
      OverwriteGuard.check(report, kept);
      if (kept.toAbsolutePath().normalize().equals(report.toAbsolutePath().normalize())) {
        throw BadInputException.in(
            report, "commissioning needs that file; choose another --report");
      }
    }
  }

  /** The file as it is now, without the overrides. */
  ConfigSource saved() {
    return new ConfigSource(Optional.of(file).filter(Files::exists), List.of());
  }

  ConfigSource source() {
    return saved().with(overrides);
  }

  void requireWritable() {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isWritable(folder)) {
      throw BadInputException.in(file, "its folder is missing or read-only; make it, or use sudo");
    }
  }
}
