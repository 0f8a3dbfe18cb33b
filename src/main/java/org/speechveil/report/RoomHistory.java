package org.speechveil.report;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.speechveil.journal.RoomState;
import org.speechveil.report.DaemonRun.Summary;

/**
 * The runs of one board under one room's name, put on one calendar, with the silences explained.
 */
final class RoomHistory {
  /** Something that the reader must know of the dates between two times. */
  private record ClockNote(long fromMicros, long toMicros, String what, long byMicros) {}

  private static final RoomState POWER_CUT =
      RoomState.unknown("the board lost power or was reset, or its journal was cut");
  private static final RoomState SILENT =
      RoomState.unknown("no word since: the board or its daemon is dead, or cut off");
  private static final RoomState NOT_YET_REPORTED =
      RoomState.unknown("not reported yet: the next health line was not due");

  /** A lapse that begins with the last entry is given this length, so that it is listed. */
  private static final long MOMENT_MICROS = 1000;

  private final String name;
  private final Boot latestBoot;
  private final List<Claim> claims = new ArrayList<>();
  private final List<ClockNote> clockNotes = new ArrayList<>();
  private long firstMicros = Long.MAX_VALUE;
  private long lastMicros = Long.MIN_VALUE;
  private RoomState lastState = SILENT;

  /** Until when silence is no sign of trouble. It is in the past if the last run is over. */
  private long dueMicros = Long.MIN_VALUE;

  /**
   * Dates the runs.
   *
   * @param boardBoots all the boots of the board, including those in which the daemon never ran
   */
  RoomHistory(String name, Map<Boot, List<Summary>> runs, List<Boot> boardBoots) {
    List<Boot> boots = inOrder(runs.keySet());
    latestBoot = boots.get(boots.size() - 1);
    this.name = name;
    boolean rebooted =
        boardBoots.stream().anyMatch(boot -> !runs.containsKey(boot) && boot.follows(latestBoot));
    for (Boot boot : boots) {
      List<Summary> ofBoot = new ArrayList<>(runs.getOrDefault(boot, List.of()));
      ofBoot.sort(Comparator.comparingLong(Summary::firstMicros));
      addBoot(boot, ofBoot, rebooted || !boot.equals(latestBoot));
    }
  }

  long firstMicros() {
    return firstMicros;
  }

  long lastMicros() {
    return lastMicros;
  }

  /** Clones share a machine id, so the host name or the journal must be the same as well. */
  boolean sharesBoardWith(RoomHistory other) {
    return latestBoot.host().equals(other.latestBoot.host())
        || latestBoot.sharesSeriesWith(other.latestBoot);
  }

  /** Empty if the span ends before the room's first entry, and has no start of its own. */
  Optional<RoomReport> report(ReportSpan span, ZoneId zone) {
    long since = span.sinceMicros().orElse(firstMicros);
    long until = endOf(span, since);
    if (until <= since) {
      return Optional.empty();
    }
    List<String> notes = new ArrayList<>();
    for (ClockNote note : clockNotes) {
      if (note.toMicros() > since && note.fromMicros() < until) {
        notes.add(
            note.what()
                .formatted(Words.time(note.fromMicros(), zone), Words.length(note.byMicros())));
      }
    }
    List<Claim> all = new ArrayList<>(claims);
    if (until <= dueMicros) {
      all.add(
          Claim.witnessed(lastMicros, until, lastState.isLapse() ? lastState : NOT_YET_REPORTED));
    }
    return Optional.of(
        new RoomReport(
            name,
            latestBoot.host(),
            latestBoot.machineId(),
            Timeline.settle(all, since, until),
            notes));
  }

  /**
   * A span that runs to the present ends at the room's last word, while the next is not yet due.
   * Otherwise every healthy room would end in a lapse.
   */
  private long endOf(ReportSpan span, long since) {
    long present = Math.max(span.presentMicros(), lastMicros);
    long asked = span.untilMicros().orElse(Long.MAX_VALUE);
    boolean healthy = !lastState.isLapse() && since < lastMicros;
    if (asked < Math.max(span.nowMicros(), lastMicros)) {
      // An end that was "now" when the command was typed may lie just after the latest pulse.
      boolean imminent = asked <= Math.min(dueMicros, lastMicros + DaemonRun.SLACK_MICROS);
      return healthy && imminent ? Math.min(asked, lastMicros) : asked;
    }
    return healthy && present <= dueMicros
        ? lastMicros
        : Math.max(present, lastMicros + MOMENT_MICROS);
  }

  private void addBoot(Boot boot, List<Summary> runs, boolean rebooted) {
    long offset = boot.offsetMicros();
    long jump = boot.jumpMicros();
    long endMicros = runs.stream().mapToLong(Summary::lastMicros).max().orElse(0);
    // Monotonic time starts at the boot, so the offset is also the date of the boot.
    if (jump == 0 && offset + runs.get(0).firstMicros() < lastMicros) {
      clockNotes.add(
          new ClockNote(
              lastMicros,
              lastMicros + endMicros,
              "After %s the board started with its clock at least %s behind, and it was never set."
                  + " That boot is shown as early as it can have been.",
              lastMicros - offset));
      offset = lastMicros;
    } else if (jump != 0) {
      clockNotes.add(
          new ClockNote(
              offset,
              offset + endMicros,
              "In the boot of %s the clock was set "
                  + (jump > 0 ? "forward" : "back")
                  + " by %s. Its earlier entries are dated by the new setting.",
              Math.abs(jump)));
    }
    for (int i = 0; i < runs.size(); i++) {
      Summary run = runs.get(i);
      // A run that begins within this one is a second copy of some of its lines.
      long nextMicros =
          runs.subList(i + 1, runs.size()).stream()
              .mapToLong(Summary::firstMicros)
              .filter(micros -> micros >= run.lastMicros())
              .findFirst()
              .orElse(Long.MAX_VALUE);
      addRun(run, offset, endingOf(run, boot, nextMicros, rebooted));
    }
  }

  private void addRun(Summary run, long offset, Optional<RoomState> ending) {
    run.claims().forEach(claim -> claims.add(claim.shifted(offset)));
    long endMicros = run.lastMicros() + offset;
    claims.add(Claim.silence(endMicros, ending.orElse(SILENT)));
    firstMicros = Math.min(firstMicros, run.firstMicros() + offset);
    if (endMicros >= lastMicros) {
      lastMicros = endMicros;
      lastState = run.lastState();
      dueMicros = ending.isPresent() ? Long.MIN_VALUE : run.dueMicros() + offset;
    }
  }

  /** What followed a run. Empty if, for all that the journal says, it is still running. */
  private static Optional<RoomState> endingOf(
      Summary run, Boot boot, long nextRunMicros, boolean rebooted) {
    if (run.ending().equals(Optional.of(RoomState.STOPPED))) {
      return run.ending();
    }
    Optional<String> failure = boot.failureBetween(run.lastMicros(), nextRunMicros);
    if (failure.isPresent()) {
      String reasons = RoomState.CRASHED.reasons() + " (systemd says: " + failure.get() + ")";
      return Optional.of(RoomState.unknown(reasons));
    } else if (run.ending().isPresent() || nextRunMicros != Long.MAX_VALUE) {
      return Optional.of(RoomState.CRASHED);
    }
    return rebooted ? Optional.of(POWER_CUT) : Optional.empty();
  }

  /** By date, except that the journal's own numbering wins where it links two boots. */
  private static List<Boot> inOrder(Iterable<Boot> unordered) {
    List<Boot> boots = new ArrayList<>();
    unordered.forEach(boots::add);
    boots.sort(Comparator.comparingLong(Boot::offsetMicros));
    Map<String, Queue<Boot>> series = new LinkedHashMap<>();
    Comparator<Boot> numbered =
        Comparator.comparingLong(Boot::placeInSeries).thenComparingLong(Boot::offsetMicros);
    for (Boot boot : boots) {
      series.computeIfAbsent(boot.series(), unused -> new PriorityQueue<>(numbered)).add(boot);
    }
    boots.replaceAll(boot -> Objects.requireNonNull(series.get(boot.series())).remove());
    return boots;
  }
}
