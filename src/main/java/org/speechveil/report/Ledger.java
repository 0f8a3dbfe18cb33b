package org.speechveil.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.speechveil.journal.JournalField;
import org.speechveil.journal.Pulse;

/** Takes journal entries one at a time, and keeps of each boot what a report needs. */
final class Ledger {
  private final Senders senders;
  private final Map<String, Boot> boots = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private long damaged;

  Ledger(Senders senders) {
    this.senders = senders;
  }

  void add(LogEntry entry) {
    if (!entry.isDated()) {
      damaged++;
      return;
    }
    Boot boot = boots.computeIfAbsent(entry.text(JournalField.BOOT_ID), unused -> new Boot());
    boot.readClock(entry);
    if (entry.has(JournalField.FORMAT)) {
      if (senders.isDaemon(entry)) {
        boot.addFields(entry);
      }
    } else if (PlainLines.matters(entry.text(JournalField.MESSAGE))) {
      if (senders.isDaemon(entry)) {
        boot.addPlain(entry);
      }
    } else if (senders.isFailure(entry)) {
      boot.addFailure(entry);
    }
  }

  void addPulse(Pulse pulse, boolean stale) {
    Boot boot = boots.get(pulse.bootId());
    if (boot != null) {
      boot.addPulse(pulse, stale);
    }
  }

  void countDamaged() {
    damaged++;
  }

  /** Keeps something that the reader of the report must know of its source. */
  void warn(String warning) {
    warnings.add(warning);
  }

  /** Whether there was input, and none of it was a journal entry. */
  boolean isGarbage() {
    return damaged > 0 && boots.isEmpty();
  }

  Collection<Boot> boots() {
    return boots.values();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(warnings);
    if (damaged > 0) {
      notes.add("Left out: " + Words.entries(damaged) + " that had been cut or damaged.");
    }
    if (!senders.note().isEmpty()) {
      notes.add(senders.note());
    }
    return notes;
  }
}
