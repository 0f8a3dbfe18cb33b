package org.speechveil.journal;

import java.util.Map;
import org.speechveil.Internal;

/**
 * Numbers and dates the entries of one run that state the verdict. The number shows a reader where
 * an entry was lost. The date is the event's own, so it stays true while the entry waits in a
 * queue, and when the clock is set. One thread may call.
 */
@Internal
public final class RunRecord {
  private final long run = Board.monotonicMicros();
  private final int healthSeconds;
  private RoomState state = RoomState.unknown("the daemon is starting");
  private long sequence;
  private long lapses;

  public RunRecord(int healthSeconds) {
    this.healthSeconds = healthSeconds;
  }

  /**
   * The fields of the next numbered entry.
   *
   * @param sinceMillis from when the state holds, on the monotonic clock
   */
  public Map<JournalField, String> next(RoomState next, long sinceMillis) {
    lapses += next.isLapse() && !state.isLapse() ? 1 : 0;
    state = next;
    return Map.of(
        JournalField.PROTECTION, next.cover().word(),
        JournalField.REASONS, next.reasons(),
        JournalField.SOURCE, next.source(),
        JournalField.RUN, String.valueOf(run),
        JournalField.SEQUENCE, String.valueOf(++sequence),
        JournalField.EVENT_MICROS, String.valueOf(1000 * sinceMillis),
        JournalField.HEALTH_SECONDS, String.valueOf(healthSeconds));
  }

  /** The state in the latest entry. */
  public RoomState state() {
    return state;
  }

  /** How often protection has been lost in this run. */
  public long lapses() {
    return lapses;
  }

  /** Says that the latest entry still held at this time. */
  public Pulse pulse(String room, long nowMillis) {
    return new Pulse(Board.bootId(), run, sequence, 1000 * nowMillis, room);
  }
}
