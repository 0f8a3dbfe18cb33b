package org.speechveil.report;

import java.io.IOException;
import java.io.Writer;
import java.time.ZoneId;
import java.util.List;
import org.speechveil.Internal;

/** When each room was protected, and every lapse. {@link Inquiry} makes one. */
@Internal
public final class ProtectionReport {
  private final List<RoomReport> rooms;
  private final List<String> notes;
  private final ZoneId zone;

  ProtectionReport(List<RoomReport> rooms, List<String> notes, ZoneId zone) {
    this.rooms = rooms;
    this.notes = notes;
    this.zone = zone;
  }

  /** Whether there is a room, and every room was protected for all of its span. */
  public boolean isAllProtected() {
    return !rooms.isEmpty() && rooms.stream().allMatch(room -> room.lapses().isEmpty());
  }

  public void writeText(Writer out) throws IOException {
    ReportText.write(this, out);
  }

  public void writeJson(Writer out) throws IOException {
    ReportJson.write(this, out);
  }

  public void writePage(Writer out) throws IOException {
    new TimelinePage(this, out).write();
  }

  List<RoomReport> rooms() {
    return rooms;
  }

  List<String> notes() {
    return notes;
  }

  ZoneId zone() {
    return zone;
  }

  /** The answer, in a sentence. */
  String headline() {
    long lapses = rooms.stream().mapToLong(room -> room.lapses().size()).sum();
    long lapsed = rooms.stream().filter(room -> !room.lapses().isEmpty()).count();
    if (rooms.isEmpty()) {
      return "Nothing is known: the journal has no entry from a Speechveil daemon for this span.";
    } else if (lapses == 0) {
      return "Protected throughout"
          + (rooms.size() == 1 ? "." : ", in " + rooms.size() + " rooms.");
    }
    return "Not protected throughout: "
        + Words.lapses(lapses)
        + (rooms.size() == 1 ? "." : " in " + lapsed + " of " + rooms.size() + " rooms.");
  }

  /** A room's board, with its machine id if the host name does not tell it from another. */
  String boardOf(RoomReport room) {
    boolean twins =
        rooms.stream()
            .anyMatch(
                other ->
                    other.host().equals(room.host())
                        && !other.machineId().equals(room.machineId()));
    return room.host() + (twins ? ", machine " + room.machineId() : "");
  }
}
