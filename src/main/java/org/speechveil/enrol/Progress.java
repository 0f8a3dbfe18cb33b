package org.speechveil.enrol;

import org.speechveil.Internal;

/** What a long job, such as an enrolment, tells the person who waits for it. */
public interface Progress {
  /** Tells nobody. */
  @Internal
  static Progress silent() {
    return new Progress() {
      @Override
      public void step(String task, int done, int total) {}

      @Override
      public void warn(String message) {}
    };
  }

  /** Another of a task's steps is done; the task ends when all are. */
  void step(String task, int done, int total);

  /** Something was left out, and why. */
  void warn(String message);
}
