package org.speechveil.service;

import java.io.PrintWriter;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The daemon's log: one line an event, on standard error. Under systemd each line carries its
 * priority. Any thread may call, except the audio threads.
 */
final class Journal implements AutoCloseable {
  private final PrintWriter out;
  private final boolean withPriorities;
  private final Executor writer;
  private final AtomicLong lost = new AtomicLong();

  /** One that writes on the caller's thread. */
  Journal(PrintWriter out, boolean withPriorities) {
    this(out, withPriorities, Runnable::run);
  }

  private Journal(PrintWriter out, boolean withPriorities, Executor writer) {
    this.out = out;
    this.withPriorities = withPriorities;
    this.writer = writer;
  }

  /** One that never makes its caller wait, whatever the reader does. */
  static Journal to(PrintWriter out) {
    // systemd sets this variable when it has connected our output to its journal.
    return new Journal(out, System.getenv("JOURNAL_STREAM") != null, new LineQueue());
  }

  void error(String message) {
    write("<3>", message);
  }

  void warning(String message) {
    write("<4>", message);
  }

  void notice(String message) {
    write("<5>", message);
  }

  void info(String message) {
    write("<6>", message);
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

  private void write(String priority, String message) {
    long missed = lost.getAndSet(0);
    try {
      writer.execute(
          () -> {
            if (missed > 0) {
              print("<4>", "journal: " + missed + " line(s) were lost while its reader stalled");
            }
            print(priority, message);
          });
    } catch (RejectedExecutionException e) {
      lost.addAndGet(missed + 1);
    }
  }

  private void print(String priority, String message) {
    out.println((withPriorities ? priority : "") + oneLine(message));
  }
}
