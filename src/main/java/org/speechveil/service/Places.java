package org.speechveil.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/** Where the socket and the state go when the configuration says {@code auto}. */
final class Places {
  /** systemd makes this folder for as long as the service runs. */
  static final Path SERVICE_RUNTIME = Path.of("/run/speechveil");

  private static final Path SERVICE_STATE = Path.of("/var/lib/speechveil");

  private Places() {}

  /** The service's if it runs, so that commands find it and a second daemon meets it. */
  static Path socket() {
    Path folder =
        Files.isDirectory(SERVICE_RUNTIME)
            ? SERVICE_RUNTIME
            : variable("XDG_RUNTIME_DIR")
                .filter(Files::isWritable)
                .map(runtime -> runtime.resolve("speechveil"))
                .orElseGet(Places::userTemporary);
    return folder.resolve("control.sock");
  }

  /** In /tmp, unless another user has taken the name there. */
  private static Path userTemporary() {
    try {
      Object uid = Files.getAttribute(Path.of("/proc/self"), "unix:uid");
      Path folder = Path.of("/tmp/speechveil-" + uid);
      return Files.notExists(folder, LinkOption.NOFOLLOW_LINKS)
              || uid.equals(Files.getAttribute(folder, "unix:uid", LinkOption.NOFOLLOW_LINKS))
          ? folder
          : userState();
    } catch (IOException e) {
      return userState();
    }
  }

  static Path stateDirectory() {
    return variable("STATE_DIRECTORY").orElseGet(Places::userState);
  }

  /**
   * The service's state folder, if it is installed and the given one is only the user's default.
   */
  static Path serviceStateInsteadOf(Path directory) {
    boolean installed =
        ConfigSource.installedFile().isPresent() && Files.isDirectory(SERVICE_STATE);
    return installed && directory.equals(userState()) ? SERVICE_STATE : directory;
  }

  private static Path userState() {
    Path home = variable("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    return variable("XDG_STATE_HOME").orElse(home.resolve(".local/state")).resolve("speechveil");
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).map(Path::of).filter(Path::isAbsolute);
  }
}
