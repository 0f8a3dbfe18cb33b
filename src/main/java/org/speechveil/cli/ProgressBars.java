package org.speechveil.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.speechveil.enrol.Progress;

/** Draws a bar for each task on a terminal. Elsewhere, as in a log, it prints the task's name. */
final class ProgressBars implements Progress, AutoCloseable {
  private static final int WIDTH = 79;
  private static final int REDRAW_MILLIS = 200;
  private static final int STANDARD_OUTPUT = 1;
  private static final int STANDARD_ERROR = 2;

  private final PrintWriter err;
  private final boolean namesTasksInLogs;
  private final boolean terminal = isTerminal(STANDARD_ERROR);
  private String task = "";
  private @Nullable ProgressBar bar;

  ProgressBars(PrintWriter err) {
    this(err, true);
  }

  private ProgressBars(PrintWriter err, boolean namesTasksInLogs) {
    this.err = err;
    this.namesTasksInLogs = namesTasksInLogs;
  }

  /** For a command whose standard error, in a script, holds only what went wrong. */
  static ProgressBars onTerminalOnly(PrintWriter err) {
    return new ProgressBars(err, false);
  }

  /** Whether results that are printed now would run into a bar. */
  static boolean resultsGoToTerminal() {
    return isTerminal(STANDARD_OUTPUT);
  }

  @Override
  public void step(String name, int done, int total) {
    if (!name.equals(task)) {
      close();
      task = name;
      if (terminal) {
        bar =
            new ProgressBarBuilder()
                .setTaskName(name)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(new DelegatingProgressBarConsumer(l -> err.printf("\r%s", l), WIDTH))
                .build();
      } else if (namesTasksInLogs) {
        err.println(name + "…");
      }
    }
    if (bar != null) {
      bar.stepTo(done);
    }
    if (done == total) {
      close();
    }
  }

  @Override
  public void warn(String message) {
    err.println((bar == null ? "" : "\r" + " ".repeat(WIDTH) + "\r") + message);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      err.println();
      bar = null;
    }
  }

  /** Java's own test looks at standard input and output, but the bars go to standard error. */
  private static boolean isTerminal(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException e) {
      return false;
    }
  }
}
