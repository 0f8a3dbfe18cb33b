package org.speechveil.report;

import java.util.List;
import java.util.Optional;
import org.speechveil.journal.RoomState;

/**
 * One process of the daemon, from its first entry to its last. Times are the boot's monotonic ones,
 * which setting the clock does not move.
 */
interface DaemonRun {
  long SECOND_MICROS = 1_000_000;

  /** How late a health line may be. The daemon writes it within a tick, unless it is stalled. */
  long SLACK_MICROS = 2 * SECOND_MICROS;

  RoomState GAP = RoomState.unknown("a gap in the journal: entries are missing");

  /** Empty if the room has not been given a name. */
  String room();

  /**
   * What the entries add up to.
   *
   * @param claims about the time from the first entry to the last
   * @param lastState what held at the last entry
   * @param ending what followed, if the run is known to be over
   * @param dueMicros when the next entry must have come, if it is not
   */
  record Summary(
      List<Claim> claims,
      long firstMicros,
      long lastMicros,
      RoomState lastState,
      Optional<RoomState> ending,
      long dueMicros) {}

  Summary summarise();
}
