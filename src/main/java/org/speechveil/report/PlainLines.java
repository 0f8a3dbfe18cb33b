package org.speechveil.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.journal.Cover;
import org.speechveil.journal.RoomState;

/**
 * Follows a daemon's state through the text of its lines, for entries that have no fields: those of
 * version 0.1.0, and those that reached the journal through a pipe.
 */
final class PlainLines {
  /** A lapse that a line reports after the event, and that ended when the line was written. */
  record Afterthought(long micros, RoomState state) {}

  private static final Pattern OURS =
      Pattern.compile(
          "health: |fault: |recovered: |repeated: |fire alarm |stopped; |mode \\w+, set by ");
  private static final Pattern MODE = Pattern.compile("mode (\\w+), set by the ([^;]+)");
  private static final Pattern HEALTH_MODE = Pattern.compile("health: mode (\\w+)");
  private static final Pattern HEALTH_FAULTS = Pattern.compile("; FAULT: ([^;]+)");
  private static final Pattern ALARM = Pattern.compile("fire alarm (cleared )?at the ([^;]+)");
  private static final Pattern FAULT = Pattern.compile("(?:fault|repeated): (\\w+): (.*)");
  private static final Pattern RECOVERED =
      Pattern.compile("recovered: (\\w+), after (\\d{1,9}\\.\\d) s");

  /** Faults of these parts leave the sound, and the watch on it, as they were. */
  private static final Set<String> HARMLESS_PARTS = Set.of("gpio", "serial", "state");

  /** The daemon sums repeated faults up this long after the first has ended. */
  private static final long SUMMARY_MICROS = 65 * DaemonRun.SECOND_MICROS;

  private static final RoomState NOT_YET_KNOWN =
      RoomState.unknown("the journal begins in the middle of a run");
  private static final RoomState UNHEARD =
      new RoomState(Cover.UNVERIFIED, "a loudspeaker has not been heard", "");

  private final Map<String, String> faults = new TreeMap<>();
  private final Set<String> alarms = new TreeSet<>();
  private String mode = "";
  private String modeSource = "";
  private boolean unheard;

  /** Whether the line is one of the daemon's that bear on protection. */
  static boolean matters(String line) {
    return OURS.matcher(line).lookingAt();
  }

  /** Whether only a daemon that is starting writes this line. */
  static boolean isStart(String line) {
    return line.startsWith("mode ") && line.contains(", set by the saved state");
  }

  static boolean isHealth(String line) {
    return line.startsWith("health: ");
  }

  static boolean isStop(String line) {
    return line.startsWith("stopped; ");
  }

  Optional<Afterthought> follow(String line) {
    if (isHealth(line)) {
      followHealth(line);
      return Optional.empty();
    }
    Matcher parts = MODE.matcher(line);
    if (parts.lookingAt()) {
      mode = parts.group(1);
      modeSource = parts.group(2);
    } else if (parts.usePattern(ALARM).lookingAt()) {
      followAlarm(parts.group(2), parts.group(1) == null, line);
    } else if (parts.usePattern(FAULT).lookingAt() && !HARMLESS_PARTS.contains(parts.group(1))) {
      String reason = parts.group(1) + ": " + parts.group(2).split("; ", 2)[0];
      if (line.startsWith("repeated")) {
        String vague = "at some time in this minute, " + reason;
        return Optional.of(new Afterthought(SUMMARY_MICROS, RoomState.unknown(vague)));
      }
      faults.put(parts.group(1), reason);
    } else if (parts.usePattern(RECOVERED).lookingAt()
        && !HARMLESS_PARTS.contains(parts.group(1))) {
      // A fault that keeps returning is logged only once it has lasted, so it began earlier.
      String reason = faults.getOrDefault(parts.group(1), parts.group(1) + ": a fault");
      faults.remove(parts.group(1));
      long micros = Math.round(Double.parseDouble(parts.group(2)) * DaemonRun.SECOND_MICROS);
      return Optional.of(new Afterthought(micros, new RoomState(Cover.DEGRADED, reason, "")));
    }
    return Optional.empty();
  }

  RoomState state() {
    if (!alarms.isEmpty()) {
      return new RoomState(Cover.ALARM, "fire alarm", sourceWord(alarms.iterator().next()));
    } else if (mode.equals("off")) {
      return new RoomState(Cover.OFF, "mode off", sourceWord(modeSource));
    } else if (!faults.isEmpty()) {
      return new RoomState(Cover.DEGRADED, String.join("; ", faults.values()), "");
    } else if (mode.isEmpty()) {
      return NOT_YET_KNOWN;
    }
    return unheard ? UNHEARD : RoomState.PROTECTED;
  }

  /** A health line states everything, so it mends whatever a lost line has left wrong. */
  private void followHealth(String line) {
    Matcher parts = HEALTH_MODE.matcher(line);
    String stated = parts.lookingAt() ? parts.group(1) : "";
    if (!stated.equals(mode)) {
      mode = stated;
      modeSource = "";
    }
    if (!line.contains("; FIRE ALARM")) {
      alarms.clear();
    } else if (alarms.isEmpty()) {
      alarms.add("");
    }
    List<String> faulty =
        line.contains("; FAULT: ") && parts.usePattern(HEALTH_FAULTS).find(0)
            ? Arrays.asList(parts.group(1).split(", ", -1))
            : List.of();
    faults.keySet().retainAll(faulty);
    for (String part : faulty) {
      if (!HARMLESS_PARTS.contains(part)) {
        faults.putIfAbsent(part, part + ": a fault");
      }
    }
    unheard = line.contains(" not heard");
  }

  private void followAlarm(String panel, boolean on, String line) {
    if (on) {
      alarms.add(panel);
    } else if (line.endsWith("another panel holds it")) {
      alarms.remove(panel);
      if (alarms.isEmpty()) {
        alarms.add("");
      }
    } else {
      alarms.clear();
    }
  }

  /** "serial panel" is serial-panel in a field, and "timer x.timer" is x.timer. */
  private static String sourceWord(String words) {
    return words.startsWith("timer ")
        ? words.substring("timer ".length())
        : words.toLowerCase(Locale.ROOT).replace(' ', '-');
  }
}
