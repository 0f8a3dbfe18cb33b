package org.speechveil.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.journal.Cover;
import org.speechveil.journal.JournalField;
import org.speechveil.journal.MessageKind;
import org.speechveil.journal.Pulse;
import org.speechveil.journal.RoomState;

/**
 * One boot of one board: the daemon's runs in it, and its clock. A board has no clock battery, so
 * it starts at a wrong date and is set right later. The whole boot is therefore dated by its latest
 * entry, and lengths come from the monotonic clock.
 */
final class Boot {
  private static final Pattern CURSOR = Pattern.compile("s=(\\w+);i=(\\p{XDigit}{1,15});");
  private static final long MAX_HEALTH_SECONDS = 86_400;

  private final Map<Long, NumberedRun> numberedRuns = new TreeMap<>();
  private final Map<String, List<UnnumberedRun>> plainRuns = new HashMap<>();
  private final Set<String> pidsWithFields = new HashSet<>();
  private final NavigableMap<Long, String> failures = new TreeMap<>();
  private String machineId = "";
  private String host = "";
  private String series = "";
  private long placeInSeries;
  private long earliestMicros = Long.MAX_VALUE;
  private long latestMicros = -1;
  private long firstOffsetMicros;
  private long offsetMicros;

  /** Any entry tells the time, whoever wrote it, since journald stamps it. */
  void readClock(LogEntry entry) {
    long micros = entry.number(JournalField.BOOT_MICROS);
    long offset = entry.number(JournalField.WALL_MICROS) - micros;
    if (micros < earliestMicros) {
      earliestMicros = micros;
      firstOffsetMicros = offset;
      Matcher cursor = CURSOR.matcher(entry.text(JournalField.CURSOR));
      if (cursor.lookingAt()) {
        series = cursor.group(1);
        placeInSeries = Long.parseLong(cursor.group(2), 16);
      }
    }
    if (micros >= latestMicros) {
      latestMicros = micros;
      offsetMicros = offset;
      host = entry.has(JournalField.HOST) ? entry.text(JournalField.HOST) : host;
      machineId =
          entry.has(JournalField.MACHINE_ID) ? entry.text(JournalField.MACHINE_ID) : machineId;
    }
  }

  void addFields(LogEntry entry) {
    pidsWithFields.add(entry.text(JournalField.PID));
    long runId = entry.number(JournalField.RUN);
    long number = entry.number(JournalField.SEQUENCE);
    long micros = entry.number(JournalField.EVENT_MICROS);
    long healthSeconds = entry.number(JournalField.HEALTH_SECONDS);
    if (runId == LogEntry.NO_NUMBER
        || number == LogEntry.NO_NUMBER
        || micros == LogEntry.NO_NUMBER
        || !entry.has(JournalField.PROTECTION)) {
      return;
    }
    String room = entry.text(JournalField.ROOM);
    String name = room.equals(entry.text(JournalField.HOST)) ? "" : room;
    NumberedRun run = numberedRuns.computeIfAbsent(runId, unused -> new NumberedRun(name));
    String id = entry.text(JournalField.MESSAGE_ID);
    if (id.equals(MessageKind.CRASHED.id())) {
      run.addPulse(number, micros);
      run.end(RoomState.CRASHED);
      return;
    }
    run.add(number, micros, stateIn(entry), Math.min(healthSeconds, MAX_HEALTH_SECONDS));
    if (id.equals(MessageKind.STOPPED.id())) {
      run.end(RoomState.STOPPED);
    }
  }

  void addPlain(LogEntry entry) {
    String line = entry.text(JournalField.MESSAGE);
    long micros = entry.number(JournalField.BOOT_MICROS);
    List<UnnumberedRun> runs =
        plainRuns.computeIfAbsent(entry.text(JournalField.PID), unused -> new ArrayList<>());
    if (runs.isEmpty() || !runs.get(runs.size() - 1).continuesWith(line, micros)) {
      runs.add(new UnnumberedRun(micros));
    }
    runs.get(runs.size() - 1).add(line, micros);
  }

  /** Notes systemd's word for why the service failed, such as {@code watchdog}. */
  void addFailure(LogEntry entry) {
    failures.put(entry.number(JournalField.BOOT_MICROS), entry.text(JournalField.FAILURE));
  }

  /** A pulse counts only for a run that this journal knows. */
  void addPulse(Pulse pulse, boolean stale) {
    NumberedRun run = numberedRuns.get(pulse.run());
    if (run != null) {
      run.addPulse(pulse.sequence(), pulse.seenMicros());
      if (stale) {
        run.end(RoomState.CRASHED);
      }
    }
  }

  List<DaemonRun> runs() {
    List<DaemonRun> runs = new ArrayList<>(numberedRuns.values());
    plainRuns.forEach(
        (pid, plain) -> {
          // A daemon with fields writes a plain line only where journald refused the entry.
          if (!pidsWithFields.contains(pid)) {
            runs.addAll(plain);
          }
        });
    return runs;
  }

  /** The first failure of the service in a stretch of this boot. */
  Optional<String> failureBetween(long fromMicros, long toMicros) {
    return Optional.ofNullable(failures.ceilingEntry(fromMicros))
        .filter(failure -> failure.getKey() < toMicros)
        .map(Map.Entry::getValue);
  }

  /** What to add to a monotonic time to get microseconds since 1970. */
  long offsetMicros() {
    return offsetMicros;
  }

  /** How far the clock was set forward during the boot, or 0 if it was not set. */
  long jumpMicros() {
    long jump = offsetMicros - firstOffsetMicros;
    return Math.abs(jump) > DaemonRun.SLACK_MICROS ? jump : 0;
  }

  /** The date of the latest entry, in microseconds since 1970. */
  long latestWallMicros() {
    return latestMicros + offsetMicros;
  }

  /** Whether this is a later boot of the same host. */
  boolean follows(Boot other) {
    return host.equals(other.host)
        && (sharesSeriesWith(other)
            ? placeInSeries > other.placeInSeries
            : offsetMicros > other.latestWallMicros());
  }

  boolean sharesSeriesWith(Boot other) {
    return !series.isEmpty() && series.equals(other.series);
  }

  /** The boots of one series were numbered by one journald, so their order needs no clock. */
  String series() {
    return series;
  }

  long placeInSeries() {
    return placeInSeries;
  }

  String machineId() {
    return machineId;
  }

  String host() {
    return host;
  }

  private static RoomState stateIn(LogEntry entry) {
    if (entry.number(JournalField.FORMAT) != JournalField.OUR_FORMAT) {
      return RoomState.unknown("the entries are from a newer Speechveil; upgrade this one");
    }
    Cover cover = Cover.of(entry.text(JournalField.PROTECTION));
    return cover == Cover.PROTECTED
        ? RoomState.PROTECTED
        : new RoomState(cover, entry.text(JournalField.REASONS), entry.text(JournalField.SOURCE));
  }
}
