package org.speechveil.service;

import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.speechveil.journal.JournalEntry;
import org.speechveil.journal.JournalField;
import org.speechveil.journal.JournalSocket;
import org.speechveil.journal.MessageKind;
import org.speechveil.journal.RoomState;
import org.speechveil.journal.RunRecord;

/**
 * The daemon's log: one line an event, on standard error. Where journald reads that, it is given
 * each line directly, with its fields. Any thread may call, except the audio threads.
 */
final class Journal implements AutoCloseable {
  private final PrintWriter out;
  private final boolean withPriorities;
  private final Executor writer;
  private final RunRecord run;
  private final AtomicLong lost = new AtomicLong();

  /** Used by the writer's thread only. */
  private Optional<JournalSocket> journald = Optional.empty();

  /** One that writes on the caller's thread. */
  Journal(PrintWriter out, boolean withPriorities) {
    this(out, withPriorities, Runnable::run, 0);
  }

  private Journal(PrintWriter out, boolean withPriorities, Executor writer, int healthSeconds) {
    this.out = out;
    this.withPriorities = withPriorities;
    this.writer = writer;
    run = new RunRecord(healthSeconds);
  }

  /** Plain lines, that never make their caller wait, whatever the reader does. */
  static Journal to(PrintWriter out) {
    return new Journal(out, underSystemd(), new LineQueue(), 0);
  }

  /** As {@link #to}, and under journald with the fields from which a room's report is made. */
  static Journal ofRoom(PrintWriter out, Configuration config) {
    Journal journal = new Journal(out, underSystemd(), new LineQueue(), config.healthSeconds());
    journal.writer.execute(() -> journal.journald = JournalSocket.open(config.monitor().room()));
    return journal;
  }

  void error(String message) {
    write(JournalEntry.ERROR, MessageKind.OTHER, message);
  }

  void warning(String message) {
    write(JournalEntry.WARNING, MessageKind.OTHER, message);
  }

  void notice(String message) {
    write(JournalEntry.NOTICE, MessageKind.OTHER, message);
  }

  void write(int priority, MessageKind kind, String message) {
    enqueue(new JournalEntry(priority, kind, oneLine(message), Map.of()), true);
  }

  /** A change, and who made it. */
  void writeChange(int priority, MessageKind kind, String message, String source) {
    Map<JournalField, String> fields = Map.of(JournalField.SOURCE, source);
    enqueue(new JournalEntry(priority, kind, oneLine(message), fields), true);
  }

  /** A line that states the verdict from a time on. Only the thread that ticks may call. */
  void writeState(
      int priority, MessageKind kind, String message, RoomState state, long sinceMillis) {
    enqueue(new JournalEntry(priority, kind, oneLine(message), run.next(state, sinceMillis)), true);
  }

  /** An entry that says nothing without its fields, and so is never printed. */
  void writeFieldsOnly(JournalEntry entry) {
    enqueue(entry, false);
  }

  /** What {@link #writeState} has said so far. Only the thread that ticks may use it. */
  RunRecord run() {
    return run;
  }

  /** Text from a card, a file or an exception must not forge a line of its own. */
  static String oneLine(String text) {
    return text.replaceAll("\\p{Cntrl}+", " ");
  }

  @Override
  public void close() {
    if (writer instanceof LineQueue queue) {
      queue.drain();
    }
  }

  /** systemd sets this variable when it has connected our output to its journal. */
  private static boolean underSystemd() {
    return System.getenv("JOURNAL_STREAM") != null;
  }

  private void enqueue(JournalEntry entry, boolean printable) {
    long missed = lost.getAndSet(0);
    try {
      writer.execute(
          () -> {
            if (missed > 0) {
              String line = "journal: " + missed + " line(s) were lost while its reader stalled";
              send(new JournalEntry(JournalEntry.WARNING, MessageKind.OTHER, line, Map.of()), true);
            }
            send(entry, printable);
          });
    } catch (RejectedExecutionException e) {
      lost.addAndGet(missed + 1);
    }
  }

  private void send(JournalEntry entry, boolean printable) {
    boolean sent = journald.isPresent() && journald.get().send(entry);
    if (!sent && printable) {
      out.println((withPriorities ? "<" + entry.priority() + ">" : "") + entry.message());
    }
  }
}
