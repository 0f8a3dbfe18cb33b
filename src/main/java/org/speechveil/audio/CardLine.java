package org.speechveil.audio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/**
 * An open line, and the checks that Java Sound leaves out: it hides overruns and underruns, waits
 * for ever on a stuck card, and throws nothing when a card is unplugged. So a frame is moved only
 * once the card has room for it, and a card that stays without room is lost.
 */
final class CardLine<T extends DataLine> {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  /** Counted in polls, so that a pause of this whole process is not blamed on the card. */
  private static final int STALL_POLLS = 400;

  /** A sound server may take two seconds to wake a device that was idle. */
  private static final int FIRST_STALL_POLLS = 1200;

  final T line;

  /** One frame of all channels, interleaved. */
  final byte[] frame;

  private final String name;
  private final int bufferFrames;
  private long moved;
  private boolean exhausted;
  private int dropouts;
  private long movedAtNanos;
  private long lostNanos;

  private CardLine(T line, String name, int frameBytes) {
    this.line = line;
    this.name = name;
    frame = new byte[frameBytes];
    bufferFrames = line.getBufferSize() / frameBytes;
  }

  /** One at a time, since finding a card probes it and would make it seem busy to another. */
  static synchronized <T extends DataLine> CardLine<T> open(
      Class<T> kind, String name, CardSettings settings, int channels, int bufferMillis) {
    SoundCard card = SoundCard.named(name);
    AudioFormat format = new AudioFormat(settings.rateHz(), Short.SIZE, channels, true, false);
    int bufferBytes = settings.rateHz() * bufferMillis / 1000 * format.getFrameSize();
    try {
      T line = kind.cast(card.mixer().getLine(new DataLine.Info(kind, format)));
      if (line instanceof SourceDataLine output) {
        output.open(format, bufferBytes);
      } else if (line instanceof TargetDataLine input) {
        input.open(format, bufferBytes);
      }
      line.start();
      return new CardLine<>(line, name, settings.frameSize() * format.getFrameSize());
    } catch (LineUnavailableException | IllegalArgumentException e) {
      throw new UncheckedIOException(
          ("sound card \"%s\" is busy, or cannot %s %d channel(s) at %d Hz;"
                  + " stop the program that holds it, or change the audio settings")
              .formatted(
                  name,
                  kind == SourceDataLine.class ? "play" : "capture",
                  channels,
                  settings.rateHz()),
          new IOException(e));
    }
  }

  /** Waits until a frame can be read or written without blocking. */
  void awaitFrame() {
    for (int polls = 0; line.available() < frame.length; polls++) {
      if (polls == (running() ? STALL_POLLS : FIRST_STALL_POLLS)) {
        throw lost();
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** Called just before a frame moves: an output all empty or an input all full has lost sound. */
  void countDropout() {
    boolean wasExhausted = exhausted;
    exhausted = line.available() >= line.getBufferSize();
    if (running() && exhausted && !wasExhausted) {
      dropouts++;
    }
    long now = System.nanoTime();
    if (running() && exhausted) {
      lostNanos +=
          Math.max(0, now - movedAtNanos - TimeUnit.MILLISECONDS.toNanos(10L * bufferFrames));
    }
    movedAtNanos = now;
  }

  /** Takes the result of reading or writing {@link #frame}. */
  void moved(int bytes) {
    if (bytes < frame.length) {
      throw lost();
    }
    moved++;
  }

  /** Whether more frames have moved than the buffer holds, so that the card itself is working. */
  boolean running() {
    return moved > bufferFrames;
  }

  /** How often the output ran dry, or the input overflowed. */
  int dropouts() {
    return dropouts;
  }

  long lostMillis() {
    return TimeUnit.NANOSECONDS.toMillis(lostNanos);
  }

  private UncheckedIOException lost() {
    String message = "sound card \"" + name + "\" has stopped; check its cable";
    return new UncheckedIOException(message, new IOException(message));
  }
}
