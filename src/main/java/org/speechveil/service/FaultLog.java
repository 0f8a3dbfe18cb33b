package org.speechveil.service;

import java.util.EnumMap;
import java.util.Map;
import org.speechveil.journal.JournalEntry;
import org.speechveil.journal.MessageKind;
import org.speechveil.verdict.Fault;

/**
 * Turns the faults of each moment into journal lines: one when a fault begins and one when it ends.
 * A part that keeps failing is summed up once a minute, so that it cannot flood the journal and no
 * lapse goes uncounted. One thread may call.
 */
final class FaultLog {
  private static final int LOGGED_IN_FULL = 3;

  /**
   * A fault that lasts this long is logged even if it is a repeat, or has only changed its cause.
   */
  private static final long LASTING_MILLIS = 5000;

  private static final long SUMMARY_MILLIS = 60_000;

  private static final class History {
    boolean present;
    long sinceMillis;
    long lastMillis;
    String message = "";
    long messageSinceMillis;

    /** What the journal has said of the present fault, if anything. */
    String logged = "";

    int inARow;
    int unreported;
    long summaryDueMillis;
  }

  private final Journal journal;
  private final Map<Part, History> histories = new EnumMap<>(Part.class);

  FaultLog(Journal journal) {
    this.journal = journal;
  }

  static Map<Part, String> messages(Map<Part, Fault> faults) {
    Map<Part, String> messages = new EnumMap<>(Part.class);
    faults.forEach((part, fault) -> messages.put(part, fault.message()));
    return messages;
  }

  /** Whether an update with no faults would have nothing to say, now or later. */
  boolean idle() {
    return histories.values().stream().noneMatch(h -> h.present || h.unreported > 0);
  }

  void update(Map<Part, String> faults, long nowMillis) {
    faults.keySet().forEach(part -> histories.computeIfAbsent(part, unused -> new History()));
    histories.forEach(
        (part, history) -> {
          String message = faults.get(part);
          if (message != null) {
            present(part, history, message, nowMillis);
          } else if (history.present) {
            end(part, history, nowMillis);
          }
          if (nowMillis >= history.summaryDueMillis) {
            summarise(part, history);
          }
        });
  }

  /** Reports what has been counted and not yet logged, before the daemon ends. */
  void flush() {
    histories.forEach(this::summarise);
  }

  private void present(Part part, History history, String message, long nowMillis) {
    boolean begins = !history.present;
    if (begins) {
      history.inARow = nowMillis - history.lastMillis > SUMMARY_MILLIS ? 1 : history.inARow + 1;
      history.present = true;
      history.sinceMillis = nowMillis;
      history.logged = "";
    }
    if (begins || !message.equals(history.message)) {
      history.message = message;
      history.messageSinceMillis = nowMillis;
    }
    history.lastMillis = nowMillis;
    boolean lasting = nowMillis - history.messageSinceMillis >= LASTING_MILLIS;
    if ((lasting || (begins && history.inARow <= LOGGED_IN_FULL))
        && !message.equals(history.logged)) {
      journal.write(
          JournalEntry.ERROR, MessageKind.FAULT, "fault: " + part.word() + ": " + message);
      history.logged = message;
    }
  }

  private void end(Part part, History history, long nowMillis) {
    history.present = false;
    if (!history.logged.isEmpty()) {
      double seconds = (nowMillis - history.sinceMillis) / 1000.0;
      journal.write(
          JournalEntry.NOTICE,
          MessageKind.RECOVERED,
          "recovered: %s, after %.1f s".formatted(part.word(), seconds));
    } else if (history.unreported++ == 0) {
      history.summaryDueMillis = nowMillis + SUMMARY_MILLIS;
    }
  }

  private void summarise(Part part, History history) {
    if (history.unreported > 0) {
      journal.write(
          JournalEntry.WARNING,
          MessageKind.FAULT,
          "repeated: %s: %d more short fault(s), the last: %s"
              .formatted(part.word(), history.unreported, history.message));
      history.unreported = 0;
    }
  }
}
