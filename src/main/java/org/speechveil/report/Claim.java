package org.speechveil.report;

import org.speechveil.journal.RoomState;

/**
 * What the journal says of a stretch of time. Claims may overlap; {@link Timeline} settles them.
 *
 * @param witnessed the daemon's entries cover the stretch. Otherwise the claim only explains the
 *     silence after {@code fromMicros}, and yields to any later or witnessed one.
 */
record Claim(long fromMicros, long toMicros, RoomState state, boolean witnessed) {
  /** Far beyond any date, with room to add a clock's offset. */
  private static final long FOREVER = Long.MAX_VALUE / 2;

  static Claim witnessed(long fromMicros, long toMicros, RoomState state) {
    return new Claim(fromMicros, toMicros, state, true);
  }

  static Claim silence(long fromMicros, RoomState state) {
    return new Claim(fromMicros, FOREVER, state, false);
  }

  Claim shifted(long micros) {
    return new Claim(fromMicros + micros, toMicros + micros, state, witnessed);
  }
}
