package org.speechveil.service;

import java.nio.file.Files;
import java.nio.file.Path;
import org.speechveil.Internal;
import org.speechveil.io.BadInputException;
import org.speechveil.pipeline.Baseline;

/** What the daemon has in force or in store, for the commands that work beside it. */
@Internal
public final class RunningState {
  private RunningState() {}

  public static boolean daemonRuns(Configuration config) {
    return ControlClient.askIfRunning(config.socket(), "status").isPresent();
  }

  /**
   * The level that the daemon plays at, or would: one chosen since wins over the file's.
   *
   * @throws BadInputException if this user may not see whether one was chosen
   */
  public static double levelDbfs(Configuration config) {
    Path file = directory(config).resolve("state");
    if (Files.isDirectory(directory(config)) && !Files.notExists(file) && !Files.isReadable(file)) {
      throw BadInputException.in(file, "cannot read the level in force; use sudo");
    }
    return new StateFile(directory(config))
        .read()
        .orElse(SavedState.of(config))
        .under(config)
        .levelDbfs();
  }

  /**
   * The stored baseline, which may be empty.
   *
   * @throws org.speechveil.io.BadInputException if it is damaged
   */
  public static Baseline baseline(Configuration config) {
    return BaselineFile.read(directory(config));
  }

  /** Has the room learned afresh: now if a daemon runs, and otherwise when one next starts. */
  public static Reply forgetBaseline(Configuration config) {
    return ControlClient.askIfRunning(config.socket(), "baseline learn")
        .orElseGet(
            () -> {
              BaselineFile.setAside(directory(config));
              return new Reply(Reply.OK, "the daemon will learn the room when it next starts");
            });
  }

  /** The state folder. On an installed board {@code auto} is the service's, whoever asks. */
  public static Path directory(Configuration config) {
    return Places.serviceStateInsteadOf(config.stateDirectory());
  }
}
