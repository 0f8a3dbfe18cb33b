package org.speechveil.journal;

import org.speechveil.Internal;

/**
 * Whether a room is protected, and if not, why.
 *
 * @param reasons in words, with semicolons between them; empty while protected
 * @param source who brought it about, such as {@code serial-panel}; empty if nobody did
 */
@Internal
public record RoomState(Cover cover, String reasons, String source) {
  public static final RoomState PROTECTED = new RoomState(Cover.PROTECTED, "", "");
  public static final RoomState STOPPED = new RoomState(Cover.OFF, "the daemon was stopped", "");
  public static final RoomState CRASHED = unknown("the daemon crashed, hung or was killed");

  public static RoomState unknown(String reasons) {
    return new RoomState(Cover.UNKNOWN, reasons, "");
  }

  public boolean isLapse() {
    return cover != Cover.PROTECTED;
  }
}
