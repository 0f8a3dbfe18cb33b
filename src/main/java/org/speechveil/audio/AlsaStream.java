package org.speechveil.audio;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.speechveil.dsp.Frames;

/**
 * An open ALSA device. The thread sleeps in the kernel until the card is ready, so it wakes once
 * for each frame, and dropouts are the driver's own count.
 */
final class AlsaStream implements CardStream {
  static final int FRAME_MILLIS = 1000 / Frames.PER_SECOND;

  /**
   * A sound server can promise a frame and give a part; the rest follows within this many waits.
   */
  private static final int PART_WAITS = 8;

  private final Pointer pcm;
  private final String name;
  private final boolean output;
  private final int rateHz;
  private final int channels;

  // These count samples of one channel, which ALSA calls frames.
  private final int frameLength;
  private final int periodLength;
  private final int queueLength;

  /** The card is ready when it has this much room, or this much sound. */
  private final int readyLength;

  private final Memory samples;
  private final Memory silence;
  private final Pointer wholeFrame;
  private boolean dropout;
  private boolean closed;

  /** Takes over a device whose format and buffers are set. */
  AlsaStream(Pointer pcm, String name, Request request, int channels) {
    this.pcm = pcm;
    this.name = name;
    this.channels = channels;
    output = request.direction() == Direction.OUTPUT;
    rateHz = request.rateHz();
    frameLength = rateHz / Frames.PER_SECOND;
    wholeFrame = new Pointer(frameLength);
    int bufferLength;
    try (Memory granted = new Memory(2L * Native.POINTER_SIZE)) {
      check(Alsa.pcmGetParams(pcm, granted, granted.share(Native.POINTER_SIZE)));
      bufferLength = granted.getNativeLong(0).intValue();
      periodLength = granted.getNativeLong(Native.POINTER_SIZE).intValue();
    }
    // A card may insist on a long buffer, but an output need not fill it.
    int least =
        periodLength
            + Math.max(periodLength, frameLength)
            + (periodLength > frameLength ? frameLength : 0);
    int wanted = Math.max(least, request.bufferMillis() * rateHz / 1000);
    queueLength = output ? Math.min(bufferLength, wanted) : bufferLength;
    readyLength = bufferLength - queueLength + Math.min(frameLength, queueLength / 2);
    samples = new Memory((long) frameLength * channels * Pcm16.BYTES);
    silence = new Memory(samples.size());
    silence.clear();
    setThresholds();
    if (!output) {
      check(Alsa.pcmStart(pcm));
    }
  }

  @Override
  public int channels() {
    return channels;
  }

  @Override
  public int bufferMillis() {
    return Math.round(1000f * queueLength / rateHz);
  }

  @Override
  public int periodMillis() {
    return Math.round(1000f * periodLength / rateHz);
  }

  @Override
  public boolean await() {
    int result = Alsa.pcmWait(open(), WAIT_MILLIS);
    if (result < 0) {
      recover(result);
    }
    return result > 0;
  }

  @Override
  public void move(byte[] frame) {
    if (output) {
      samples.write(0, frame, 0, frame.length);
    }
    transfer(samples);
    if (!output) {
      samples.read(0, frame, 0, frame.length);
    }
  }

  @Override
  public boolean takeDropout() {
    boolean happened = dropout;
    dropout = false;
    return happened;
  }

  @Override
  public void silenceQueue() {
    check(Alsa.pcmDrop(open()));
    check(Alsa.pcmPrepare(pcm));
    for (int queued = frameLength; queued < queueLength; queued += frameLength) {
      transfer(silence);
    }
  }

  /** Closing would free the device under the call that hangs. */
  @Override
  public void abort() {}

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      Alsa.pcmClose(pcm);
      samples.close();
      silence.close();
    }
  }

  private void transfer(Pointer frame) {
    int done = 0;
    for (int waits = 0; ; waits++) {
      Pointer rest = done == 0 ? frame : frame.share((long) done * channels * Pcm16.BYTES);
      Pointer count = done == 0 ? wholeFrame : new Pointer(frameLength - done);
      int result =
          output ? Alsa.pcmWritei(open(), rest, count) : Alsa.pcmReadi(open(), rest, count);
      done += Math.max(0, result);
      if (done == frameLength) {
        return;
      } else if (result < 0) {
        recover(result);
      }
      if (waits == PART_WAITS) {
        throw CardStream.stopped(name);
      }
      await();
    }
  }

  private void recover(int error) {
    if (error == Alsa.DROPOUT || error == Alsa.SUSPENDED) {
      dropout = true;
      check(Alsa.pcmPrepare(pcm));
      if (!output) {
        check(Alsa.pcmStart(pcm));
      }
    } else if (error != Alsa.TRY_AGAIN && error != Alsa.INTERRUPTED) {
      check(error);
    }
  }

  /** An output starts by itself once its queue is full, at first and after each dropout. */
  private void setThresholds() {
    try (Memory params = AlsaPort.structure()) {
      Pointer full = new Pointer(output ? Math.max(1, queueLength - frameLength + 1) : 1);
      check(Alsa.pcmSwParamsCurrent(pcm, params));
      check(Alsa.pcmSwParamsSetAvailMin(pcm, params, new Pointer(readyLength)));
      check(Alsa.pcmSwParamsSetStartThreshold(pcm, params, full));
      check(Alsa.pcmSwParams(pcm, params));
    }
  }

  /** The device, which must not be touched once it has been freed. */
  private Pointer open() {
    if (closed) {
      throw CardStream.stopped(name);
    }
    return pcm;
  }

  private void check(int result) {
    if (result < 0) {
      throw CardStream.stopped(name);
    }
  }
}
