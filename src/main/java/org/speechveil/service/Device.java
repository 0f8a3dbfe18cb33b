package org.speechveil.service;

import java.util.Optional;

/** Something open that can fail and be opened again: a card, a panel, a folder. */
interface Device extends AutoCloseable {
  /**
   * Does a small piece of work, and waits until the next is due.
   *
   * @return whether the device has by now shown that it works
   * @throws java.io.UncheckedIOException with a message for the journal, if it is lost
   */
  boolean step();

  /** What is wrong, though the device is still of use. */
  default Optional<String> complaint() {
    return Optional.empty();
  }

  /** Another thread has given up on a step that hangs. This must return at once. */
  default void abort() {}

  @Override
  void close();

  /** For a call into a driver that may hang. */
  static void inBackground(Runnable call) {
    Thread thread = new Thread(call, "driver");
    thread.setDaemon(true);
    thread.start();
  }
}
