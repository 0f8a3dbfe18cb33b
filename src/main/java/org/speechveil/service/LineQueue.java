package org.speechveil.service;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs the journal's writes on a thread of their own, so that a reader that stalls holds nobody up.
 */
final class LineQueue implements Executor {
  /** Hours of an ordinary day. */
  private static final int CAPACITY = 2048;

  private static final int DRAIN_MILLIS = 1000;

  private final ThreadPoolExecutor writer =
      new ThreadPoolExecutor(
          1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(CAPACITY), LineQueue::daemonThread);

  /**
   * Never waits.
   *
   * @throws RejectedExecutionException if the queue is full
   */
  @Override
  public void execute(Runnable write) {
    writer.execute(write);
  }

  /** Gives the lines that wait a moment to get out. */
  void drain() {
    writer.shutdown();
    DeviceThread.await(writer::isTerminated, DRAIN_MILLIS);
  }

  private static Thread daemonThread(Runnable work) {
    Thread thread = new Thread(work, "journal");
    thread.setDaemon(true);
    return thread;
  }
}
