package org.speechveil.pipeline;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.speechveil.dsp.Frames;

/**
 * Carries captured frames through the engine's two listening stages, on a Disruptor ring.
 *
 * <p>With sound cards, {@link #start} gives the stages a thread, which parks until a frame is
 * ready: no lock, and no core burnt. A thread for each would cost more in waking than it saves.
 * Where output must keep in step with input, as on the pipe and in simulations, {@link #step} runs
 * the same stages on the caller's thread.
 */
public final class Pipeline implements AutoCloseable {
  private static final int RING_FRAMES = 64;

  /**
   * While the masker is up, no start of speech can be missed, so the stages wake for this many
   * frames at once and find the processor's caches warm.
   */
  private static final int BATCH_FRAMES = 4;

  private static final long JOIN_MILLIS = 200;

  private final Engine engine;
  private final RingBuffer<HeardFrame> ring;
  private final Stage cancelling;
  private final Stage detecting;
  private final Thread thread = new Thread(this::listen, "listen");
  private LongConsumer busyNanos = unused -> {};
  private volatile boolean threaded;
  private int dropped;
  private int unhurriedFrames;

  public Pipeline(Engine engine) {
    this(engine, engine::cancel, engine::detect);
  }

  /** With other work for the stages, so that a test can make one throw or hang. */
  Pipeline(Engine engine, Consumer<HeardFrame> cancel, Consumer<HeardFrame> detect) {
    this.engine = engine;
    // The stages poll, so the wait strategy never waits; this one's signal costs nothing.
    ring =
        RingBuffer.createSingleProducer(HeardFrame::new, RING_FRAMES, new BusySpinWaitStrategy());
    cancelling = new Stage(ring, frame -> timed(cancel, frame), engine::cancelFailed);
    detecting =
        new Stage(
            ring, frame -> finish(detect, frame), engine::detectFailed, cancelling.sequence());
    ring.addGatingSequences(detecting.sequence());
  }

  /**
   * Gives the stages their thread.
   *
   * @param busyNanos told, on that thread, how long the stages worked on each frame; it must not
   *     lock or allocate
   */
  public void start(LongConsumer busyNanos) {
    this.busyNanos = busyNanos;
    threaded = true;
    thread.setDaemon(true);
    thread.start();
  }

  /** Copies a frame into the ring, or counts it as dropped. It never waits. One thread may call. */
  public void capture(float[] samples) {
    try {
      long sequence = ring.tryNext();
      HeardFrame frame = ring.get(sequence);
      System.arraycopy(samples, 0, frame.samples, 0, Frames.SIZE);
      frame.playedCount = engine.played.count();
      frame.droppedBefore = dropped;
      frame.busyNanos = 0;
      dropped = 0;
      engine.stalls.captured.incrementAndGet();
      ring.publish(sequence);
    } catch (InsufficientCapacityException e) {
      dropped++;
      engine.stalls.dropped.incrementAndGet();
    }
    if (threaded && (!engine.maskingSteadily() || ++unhurriedFrames % BATCH_FRAMES == 0)) {
      LockSupport.unpark(thread);
    }
  }

  /**
   * Runs the stages on this thread until no frame waits. Not for other threads after {@link
   * #start}.
   */
  public void drain() {
    // A frame at a time, so that a backlog of cancelling does not hold the gate up.
    while (cancelling.step()) {
      detecting.step();
    }
  }

  /**
   * Takes one frame of the microphone and writes one for each loudspeaker, all on this thread.
   *
   * @return what the stages made of the frame, valid until the next call
   */
  public HeardFrame step(float[] microphone, float[][] loudspeakers) {
    capture(microphone);
    drain();
    engine.play(loudspeakers);
    return ring.get(ring.getCursor());
  }

  /** Stops the stages' thread. It does not wait long if that hangs. */
  @Override
  public void close() {
    threaded = false;
    try {
      LockSupport.unpark(thread);
      thread.join(JOIN_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void listen() {
    while (threaded) {
      drain();
      LockSupport.park(this);
    }
  }

  private void timed(Consumer<HeardFrame> work, HeardFrame frame) {
    long start = System.nanoTime();
    work.accept(frame);
    frame.busyNanos += System.nanoTime() - start;
  }

  private void finish(Consumer<HeardFrame> detect, HeardFrame frame) {
    engine.stalls.heard.incrementAndGet();
    timed(detect, frame);
    busyNanos.accept(frame.busyNanos);
  }
}
