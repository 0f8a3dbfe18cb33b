package org.speechveil.service;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/** What the audio threads measure as they work, without a lock or an allocation. */
final class Meters {
  private static final long LONGEST_MICROS = 10_000_000;
  private static final int DIGITS = 2;
  private static final float CLIPPING = 0.98f;

  /** Times that the output card ran dry. */
  final AtomicLong underruns = new AtomicLong();

  /** Times that the input card overflowed. */
  final AtomicLong overruns = new AtomicLong();

  /** The sound that was due at the loudspeakers and never came, in all. */
  final AtomicLong outputLostMillis = new AtomicLong();

  /** The sound that reached the microphone and was never read, in all. */
  final AtomicLong inputLostMillis = new AtomicLong();

  /** Here because it is all that the two card threads share. */
  final OpeningOrder openingOrder = new OpeningOrder();

  /** Set when a card is opened, if it gave far more delay than was asked. */
  volatile Optional<String> outputWarning = Optional.empty();

  volatile Optional<String> inputWarning = Optional.empty();

  /** The sound that the output card keeps queued. */
  volatile int queueMillis;

  /**
   * The card's input that the microphone is read from, counted from 1; 0 before the first frame.
   */
  volatile int inputNumber;

  /** Whether the system gives the audio threads real-time priority. */
  volatile boolean realTime;

  private final SingleWriterRecorder frameMicros = new SingleWriterRecorder(LONGEST_MICROS, DIGITS);
  private volatile long playbackNanos;
  private volatile double microphoneDbfs = Levels.db(0);
  private volatile boolean microphoneClips;
  private double power;
  private int clipped;
  private int frames;

  static Histogram emptyHistogram() {
    return new Histogram(LONGEST_MICROS, DIGITS);
  }

  /** Called by the playback thread with the time that it took to make a frame. */
  void played(long nanos) {
    playbackNanos = nanos;
  }

  /** Called by the listening thread. A frame's cost is both stages and playback together. */
  void heard(long stageNanos) {
    frameMicros.recordValue(Math.min(LONGEST_MICROS, (stageNanos + playbackNanos) / 1000));
  }

  /** Called by the capture thread. The readings are of whole seconds. */
  void captured(float[] frame) {
    power += Levels.power(frame);
    for (float sample : frame) {
      clipped += Math.abs(sample) >= CLIPPING ? 1 : 0;
    }
    if (++frames == Frames.PER_SECOND) {
      microphoneDbfs = Levels.db(power / frames);
      microphoneClips = clipped > Frames.RATE / 1000;
      power = 0;
      clipped = 0;
      frames = 0;
    }
  }

  /** Replaces the histogram's content with the frame times, in µs, since the last call. */
  void takeFrameTimes(Histogram into) {
    frameMicros.getIntervalHistogramInto(into);
  }

  /** What is amiss with the cards, though they work. */
  List<String> cardWarnings() {
    return Stream.concat(outputWarning.stream(), inputWarning.stream()).toList();
  }

  double microphoneDbfs() {
    return microphoneDbfs;
  }

  boolean microphoneClips() {
    return microphoneClips;
  }
}
