package org.speechveil.report;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.speechveil.report.DaemonRun.Summary;

/**
 * Sorts the runs of all boards into rooms. A room is a name on one board: if two boards with one
 * name were merged, a live one would hide a dead one.
 */
final class Rooms {
  private record BootRun(Boot boot, String room, Summary summary) {}

  private Rooms() {}

  static List<RoomReport> report(Collection<Boot> boots, ReportSpan span, ZoneId zone) {
    Map<String, List<Boot>> boards = new LinkedHashMap<>();
    for (Boot boot : boots) {
      String board = boot.machineId().isEmpty() ? boot.host() : boot.machineId();
      boards.computeIfAbsent(board, unused -> new ArrayList<>()).add(boot);
    }
    List<RoomReport> reports = new ArrayList<>();
    for (List<Boot> board : boards.values()) {
      List<RoomHistory> histories = historiesOf(board);
      for (RoomHistory history : histories) {
        history.report(endedAtRenaming(span, history, histories), zone).ifPresent(reports::add);
      }
    }
    reports.sort(
        Comparator.comparing(RoomReport::name, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(RoomReport::machineId));
    return reports;
  }

  /** A run with no name belongs to the first name that its board is given afterwards. */
  private static List<RoomHistory> historiesOf(List<Boot> board) {
    List<BootRun> runs = new ArrayList<>();
    for (Boot boot : board) {
      boot.runs().forEach(run -> runs.add(new BootRun(boot, run.room(), run.summarise())));
    }
    runs.sort(
        Comparator.comparingLong(run -> -run.boot.offsetMicros() - run.summary.firstMicros()));
    Map<String, String> nextNameOfHost = new LinkedHashMap<>();
    Map<String, Map<Boot, List<Summary>>> rooms = new LinkedHashMap<>();
    for (BootRun run : runs) {
      // Boards that were cloned from one card share a machine id, and differ in their host names.
      String host = run.boot.host();
      String name = run.room.isEmpty() ? nextNameOfHost.getOrDefault(host, host) : run.room;
      nextNameOfHost.put(host, name);
      rooms
          .computeIfAbsent(name, unused -> new LinkedHashMap<>())
          .computeIfAbsent(run.boot, unused -> new ArrayList<>())
          .add(run.summary);
    }
    List<RoomHistory> histories = new ArrayList<>();
    rooms.forEach((name, ofRoom) -> histories.add(new RoomHistory(name, ofRoom, board)));
    return histories;
  }

  /** A name that a board has given up is not a dead room: its span ends where the next begins. */
  private static ReportSpan endedAtRenaming(
      ReportSpan span, RoomHistory history, List<RoomHistory> ofBoard) {
    ReportSpan ended = span;
    for (RoomHistory other : ofBoard) {
      if (other.sharesBoardWith(history) && other.firstMicros() > history.lastMicros()) {
        ended = ended.endedBy(other.firstMicros());
      }
    }
    return ended;
  }
}
