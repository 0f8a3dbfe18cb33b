package org.speechveil.audio;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.speechveil.dsp.Frames;

/**
 * An open Java Sound line. Java Sound hides dropouts, waits for ever on a stuck card, and throws
 * nothing when a card is unplugged. So this polls until the card has room for a frame, and takes an
 * output that is all empty or an input that is all full for a dropout.
 */
final class JavaSoundStream implements CardStream {
  private static final int POLL_MILLIS = 2;

  private final DataLine line;
  private final String name;
  private final int channels;
  private final byte[] silence;
  private boolean exhausted;
  private boolean dropout;

  JavaSoundStream(DataLine line, String name, AudioFormat format) {
    this.line = line;
    this.name = name;
    channels = format.getChannels();
    silence = new byte[(int) format.getFrameRate() / Frames.PER_SECOND * format.getFrameSize()];
  }

  @Override
  public int channels() {
    return channels;
  }

  @Override
  public int bufferMillis() {
    return (int) ((long) line.getBufferSize() * periodMillis() / silence.length);
  }

  /** Java Sound does not tell, so this is our own frame. */
  @Override
  public int periodMillis() {
    return 1000 / Frames.PER_SECOND;
  }

  @Override
  public boolean await() {
    for (int polls = 0; line.available() < silence.length; polls++) {
      if (polls == WAIT_MILLIS / POLL_MILLIS) {
        return false;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    return true;
  }

  @Override
  public void move(byte[] frame) {
    boolean wasExhausted = exhausted;
    exhausted = line.available() >= line.getBufferSize();
    dropout |= exhausted && !wasExhausted;
    transfer(frame);
  }

  @Override
  public boolean takeDropout() {
    boolean happened = dropout;
    dropout = false;
    return happened;
  }

  @Override
  public void silenceQueue() {
    int queued = (line.getBufferSize() - line.available()) / silence.length;
    line.flush();
    for (int i = 0; i < queued; i++) {
      transfer(silence);
    }
  }

  @Override
  public void abort() {
    close();
  }

  @Override
  public void close() {
    line.close();
  }

  private void transfer(byte[] frame) {
    int moved =
        line instanceof SourceDataLine output
            ? output.write(frame, 0, frame.length)
            : ((TargetDataLine) line).read(frame, 0, frame.length);
    if (moved < frame.length) {
      throw CardStream.stopped(name);
    }
  }
}
