package org.speechveil.pipeline;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.util.function.Consumer;

/**
 * One consumer of the ring, as a duty cycle that any single thread can step. Unlike the Disruptor's
 * own processors it survives whatever is thrown, which would otherwise leave the ring to fill.
 */
final class Stage implements EventPoller.Handler<HeardFrame> {
  private final EventPoller<HeardFrame> poller;
  private final Consumer<HeardFrame> work;
  private final Consumer<Throwable> onFailure;

  /** A stage that follows the given ones, or the producer if there are none. */
  Stage(
      RingBuffer<HeardFrame> ring,
      Consumer<HeardFrame> work,
      Consumer<Throwable> onFailure,
      Sequence... after) {
    poller = ring.newPoller(after);
    this.work = work;
    this.onFailure = onFailure;
  }

  Sequence sequence() {
    return poller.getSequence();
  }

  /** Works on the next frame, and tells whether there was one. */
  boolean step() {
    try {
      return poller.poll(this) == EventPoller.PollState.PROCESSING;
    } catch (Exception e) {
      onFailure.accept(e);
      return true;
    }
  }

  @Override
  public boolean onEvent(HeardFrame frame, long sequence, boolean endOfBatch) {
    try {
      work.accept(frame);
    } catch (Throwable e) {
      frame.doubtful = true;
      onFailure.accept(e);
    }
    return false;
  }
}
