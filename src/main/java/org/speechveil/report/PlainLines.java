package org.speechveil.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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
          "health: |verdict: |lapse: |journal: \\d|fault: |recovered: |repeated: |fire alarm |stopped; |mode \\w+, set by ");
  private static final Pattern MODE = Pattern.compile("mode (\\w+), set by the ([^;]+)");
  private static final Pattern HEALTH_MODE = Pattern.compile("health: mode (\\w+)");
  private static final Pattern HEALTH_FAULTS = Pattern.compile("; FAULT: ([^;]+)");
  private static final Pattern ALARM = Pattern.compile("fire alarm (cleared )?at the ([^;]+)");
  private static final Pattern FAULT = Pattern.compile("(?:fault|repeated): (\\w+): (.*)");
  private static final Pattern VERDICT = Pattern.compile("verdict: (\\w+)(?:: (.*))?");
  private static final Pattern LAPSE = Pattern.compile("lapse: (\\d{1,9}\\.\\d) s degraded: (.*)");
  private static final Pattern RECOVERED =
      Pattern.compile("recovered: (\\w+), after (\\d{1,9}\\.\\d) s");

  /** Faults of these parts leave the sound, and the watch on it, as they were. */
  private static final Set<String> HARMLESS_PARTS = Set.of("gpio", "serial", "state");

  /** The daemon sums repeated faults up this long after the first has ended. */
  private static final long SUMMARY_MICROS = 65 * DaemonRun.SECOND_MICROS;

  /** A daemon logs its first verdict within this of its first line. */
  private static final long START_MICROS = 5 * DaemonRun.SECOND_MICROS;

  private static final RoomState NOT_YET_KNOWN =
      RoomState.unknown("the journal begins in the middle of a run");
  private static final RoomState UNHEARD =
      new RoomState(Cover.UNVERIFIED, "a loudspeaker has not been heard", "");

  private final Map<String, String> faults = new TreeMap<>();
  private final Set<String> alarms = new TreeSet<>();
  private String mode = "";
  private String modeSource = "";
  private boolean unheard;

  /** Versions after 0.1.0 state their verdict, and then nothing need be inferred. */
  private Optional<RoomState> verdict = Optional.empty();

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

  /** Whether the line says that others before it were lost. */
  static boolean isLoss(String line) {
    return line.startsWith("journal: ");
  }

  Optional<Afterthought> follow(String line) {
    Matcher parts = VERDICT.matcher(line);
    if (parts.matches()) {
      boolean first = verdict.isEmpty();
      RoomState stated = stated(Cover.of(parts.group(1)), Objects.toString(parts.group(2), ""));
      verdict = Optional.of(stated);
      return Optional.of(new Afterthought(START_MICROS, stated))
          .filter(unused -> first && stated.isLapse());
    } else if (parts.usePattern(LAPSE).matches()) {
      return Optional.of(
          new Afterthought(micros(parts.group(1)), stated(Cover.DEGRADED, parts.group(2))));
    } else if (isLoss(line)) {
      verdict = Optional.of(DaemonRun.GAP);
    }
    return infer(line).filter(unused -> verdict.isEmpty());
  }

  private Optional<Afterthought> infer(String line) {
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
      return Optional.of(
          new Afterthought(micros(parts.group(2)), new RoomState(Cover.DEGRADED, reason, "")));
    }
    return Optional.empty();
  }

  RoomState state() {
    if (!alarms.isEmpty() || mode.equals("off")) {
      return stated(alarms.isEmpty() ? Cover.OFF : Cover.ALARM, "");
    } else if (verdict.isPresent()) {
      return verdict.get();
    } else if (!faults.isEmpty()) {
      return new RoomState(Cover.DEGRADED, String.join("; ", faults.values()), "");
    } else if (mode.isEmpty()) {
      return NOT_YET_KNOWN;
    }
    return unheard ? UNHEARD : RoomState.PROTECTED;
  }

  private RoomState stated(Cover cover, String reasons) {
    return switch (cover) {
      case PROTECTED -> RoomState.PROTECTED;
      case OFF -> new RoomState(cover, "mode off", sourceWord(modeSource));
      case ALARM ->
          new RoomState(cover, "fire alarm", sourceWord(alarms.stream().findFirst().orElse("")));
      default ->
          new RoomState(cover, reasons.replaceAll("; [^|]*[^| ]", "").replace(" | ", "; "), "");
    };
  }

  private static long micros(String seconds) {
    return Math.round(Double.parseDouble(seconds) * DaemonRun.SECOND_MICROS);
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
