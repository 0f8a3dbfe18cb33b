package org.speechveil.report;

import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.speechveil.journal.JournalField;

/**
 * Tells the daemon's entries from others that look like them. Any user can log any text under any
 * identifier, so only the fields that journald itself adds are believed.
 */
final class Senders {
  static final String SERVICE = "speechveil.service";

  private static final int MAX_NAMED = 5;

  private final Set<String> units = new HashSet<>(Set.of(SERVICE));
  private final Set<String> uids;
  private final Set<String> knownProcesses = new HashSet<>();
  private final Set<String> refusedSenders = new TreeSet<>();
  private long refused;

  /** Believes these units and users as well as the service. */
  Senders(Set<String> moreUnits, Set<String> uids) {
    moreUnits.forEach(unit -> units.add(unit.contains(".") ? unit : unit + ".service"));
    this.uids = uids;
  }

  Set<String> units() {
    return units;
  }

  /** Whether the entry is systemd's own word that the service has failed. */
  boolean isFailure(LogEntry entry) {
    return entry.has(JournalField.FAILURE)
        && entry.text(JournalField.PID).equals("1")
        && entry.text(JournalField.UID).equals("0")
        && units.contains(entry.text(JournalField.FAILED_UNIT));
  }

  /** Whether the entry is the daemon's. One that only bears its name is counted. */
  boolean isDaemon(LogEntry entry) {
    String unit = entry.text(JournalField.UNIT);
    String uid = entry.text(JournalField.UID);
    boolean named = entry.text(JournalField.IDENTIFIER).equals(JournalField.OUR_IDENTIFIER);
    if (units.contains(unit) || (named && isRunByHand(entry))) {
      knownProcesses.add(process(entry));
      return true;
    }
    // journald cannot find the unit or the program of a process that has just ended.
    if (unit.isEmpty() && knownProcesses.contains(process(entry))) {
      return true;
    }
    if (named) {
      refused++;
      if (refusedSenders.size() < MAX_NAMED) {
        refusedSenders.add("user " + uid + (unit.isEmpty() ? "" : " in " + unit));
      }
    }
    return false;
  }

  /** Empty if no entry was refused. */
  String note() {
    return refused == 0
        ? ""
        : "Left out: %s that bore Speechveil's name but came from %s. If that is your daemon, name it with --unit or --uid."
            .formatted(Words.entries(refused), String.join(", ", refusedSenders));
  }

  /** With no service manager there are no units, and root could rewrite the journal anyway. */
  private boolean isRunByHand(LogEntry entry) {
    String uid = entry.text(JournalField.UID);
    return uids.contains(uid)
        || (uid.equals("0")
            && !entry.has(JournalField.UNIT)
            && entry.text(JournalField.PROGRAM).equals("java"));
  }

  private static String process(LogEntry entry) {
    return entry.text(JournalField.BOOT_ID)
        + ' '
        + entry.text(JournalField.PID)
        + ' '
        + entry.text(JournalField.UID);
  }
}
