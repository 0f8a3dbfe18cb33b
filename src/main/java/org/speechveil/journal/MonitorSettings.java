package org.speechveil.journal;

import java.nio.file.Path;
import java.util.Optional;
import org.speechveil.Internal;

/**
 * How the room appears to those who watch it.
 *
 * @param roomName empty for the board's host name
 */
@Internal
public record MonitorSettings(Optional<String> roomName, Optional<Path> metricsFile) {
  public static final MonitorSettings DEFAULT =
      new MonitorSettings(Optional.empty(), Optional.empty());

  public static final int MAX_NAME_CHARS = 200;

  public String room() {
    return roomName.orElseGet(Board::hostName);
  }
}
