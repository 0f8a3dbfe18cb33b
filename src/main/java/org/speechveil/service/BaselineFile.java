package org.speechveil.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.speechveil.echo.PathBaseline;
import org.speechveil.io.BadInputException;
import org.speechveil.io.FileErrors;
import org.speechveil.io.TextFiles;
import org.speechveil.pipeline.Baseline;
import org.speechveil.pipeline.Engine;
import org.speechveil.verdict.BaselineText;

/**
 * Keeps the baseline through restarts. A loudspeaker is added when it is first heard steadily, and
 * nothing in the file changes after that until a person asks. A damaged file is not replaced
 * either, since a new baseline would approve whatever state the room is in.
 */
final class BaselineFile {
  private static final String NAME = "baseline";
  private static final int MAX_BYTES = 8 << 10;

  private final Path file;
  private final Engine engine;
  private final Journal journal;
  private final AtomicBoolean replacing = new AtomicBoolean();
  private volatile Optional<String> damage = Optional.empty();
  private Baseline stored = Baseline.NONE;

  /** Reads the file, and holds the engine to it. */
  BaselineFile(Path directory, Engine engine, Journal journal) {
    file = in(directory);
    this.engine = engine;
    this.journal = journal;
    try {
      stored = read(directory);
      engine.setBaseline(stored);
    } catch (BadInputException e) {
      damage = Optional.ofNullable(e.getMessage());
    }
  }

  static Path in(Path directory) {
    return directory.toAbsolutePath().resolve(NAME);
  }

  /**
   * What is stored in a folder.
   *
   * @throws BadInputException if it cannot be read
   */
  static Baseline read(Path directory) {
    Path file = in(directory);
    try {
      return Files.exists(file)
          ? BaselineText.parse(TextFiles.read(file, MAX_BYTES))
          : Baseline.NONE;
    } catch (BadInputException e) {
      String reason = String.valueOf(e.getMessage()).replace(file + ": ", "");
      throw new BadInputException(
          file + ": " + reason + "; check the room, then run `speechveil baseline learn`", e);
    }
  }

  /** Renames the stored baseline, if there is one, so that a mistake can be undone by hand. */
  static void setAside(Path directory) {
    Path file = in(directory);
    try {
      if (Files.exists(file)) {
        Files.move(file, file.resolveSibling(NAME + ".old"), StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot rename it: " + FileErrors.reason(e), e);
    }
  }

  /** Why there is no baseline to hold the room to. Any thread may ask. */
  Optional<String> damage() {
    return damage;
  }

  /** Asks for the room to be learned afresh. Any thread may call. */
  void replace() {
    replacing.set(true);
  }

  /** Stores what is new. Called from the thread that writes the state folder. */
  void save() {
    if (replacing.get()) {
      setAside(file.resolveSibling(""));
      replacing.set(false);
      engine.setBaseline(Baseline.NONE);
      stored = Baseline.NONE;
      damage = Optional.empty();
      journal.warning("baseline discarded by the command line; the room is learned as it is now");
    }
    if (stored.paths().size() < engine.channels() || stored.paths().contains(Optional.empty())) {
      addWhatIsNew(engine.baseline());
    }
  }

  private void addWhatIsNew(Baseline learned) {
    List<Optional<PathBaseline>> paths = new ArrayList<>(stored.paths());
    List<String> added = new ArrayList<>();
    for (int channel = 0; channel < learned.paths().size(); channel++) {
      if (channel == paths.size()) {
        paths.add(Optional.empty());
      }
      if (paths.get(channel).isEmpty() && learned.paths().get(channel).isPresent()) {
        paths.set(channel, learned.paths().get(channel));
        added.add(String.valueOf(channel + 1));
      }
    }
    if (!added.isEmpty() && damage.isEmpty()) {
      Baseline room = stored.isEmpty() ? learned : stored;
      Baseline whole = new Baseline(paths, room.delayMillis(), room.noiseDbfs());
      StateFile.writeSafely(file, BaselineText.format(whole));
      stored = whole;
      journal.notice("baseline stored for channel " + String.join(" and ", added));
    }
  }
}
