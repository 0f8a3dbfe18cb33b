package org.speechveil.audio;

import java.util.concurrent.TimeUnit;
import org.speechveil.dsp.Frames;

/** An open card and the watch over it: whether it has stalled, and how much sound it has lost. */
final class CardLine {
  /** Counted in waits, so that a pause of this whole process is not blamed on the card. */
  private static final int STALL_WAITS = 800 / CardStream.WAIT_MILLIS;

  /** A sound server may take two seconds to wake a device that was idle. */
  private static final int FIRST_STALL_WAITS = 2400 / CardStream.WAIT_MILLIS;

  /**
   * A sound server holds sound of its own and takes ours in bursts. Only a pause that outlasts our
   * queue by this much is a dropout without the driver saying so.
   */
  private static final int SERVER_SLACK_MILLIS = 100;

  final CardStream stream;

  /** One frame of all channels, interleaved. */
  final byte[] frame;

  private final String name;
  private final boolean output;
  private final int bufferMillis;
  private long moved;
  private long movedAtNanos;
  private int dropouts;
  private long lostMillis;

  CardLine(String name, CardStream.Request request) {
    this.name = name;
    stream = SoundCard.named(name).port().open(request);
    output = request.direction() == CardStream.Direction.OUTPUT;
    bufferMillis = stream.bufferMillis();
    frame = new byte[request.rateHz() / Frames.PER_SECOND * stream.channels() * Pcm16.BYTES];
  }

  /** Waits until a frame can be read or written. */
  void awaitFrame() {
    for (int waits = 1; !stream.await(); waits++) {
      if (waits == (running() ? STALL_WAITS : FIRST_STALL_WAITS)) {
        throw CardStream.stopped(name);
      }
    }
  }

  /** Reads or writes {@link #frame}. */
  void move() {
    stream.move(frame);
    long now = System.nanoTime();
    long beyondBuffer = TimeUnit.NANOSECONDS.toMillis(now - movedAtNanos) - bufferMillis;
    boolean lost = stream.takeDropout() || (output && beyondBuffer > SERVER_SLACK_MILLIS);
    if (lost && running()) {
      dropouts++;
      // An input that overflows also throws away what it held.
      lostMillis += Math.max(1, beyondBuffer + (output ? 0 : bufferMillis));
    }
    movedAtNanos = now;
    moved++;
  }

  /** Whether more frames have moved than the buffer holds, so that the card itself is working. */
  boolean running() {
    return moved > Frames.ofMillis(bufferMillis) + 1;
  }

  /** How often the output ran dry, or the input overflowed. */
  int dropouts() {
    return dropouts;
  }

  long lostMillis() {
    return lostMillis;
  }
}
