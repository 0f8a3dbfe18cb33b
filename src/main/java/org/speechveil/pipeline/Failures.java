package org.speechveil.pipeline;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;
import org.speechveil.dsp.Frames;
import org.speechveil.echo.PlayedHistory;

/**
 * Keeps what the audio threads caught, since they may not log. A failure counts as a fault for the
 * next two seconds of playback. Any thread may call.
 */
final class Failures {
  private static final int FAULT_SAMPLES = 2 * Frames.RATE;

  private final PlayedHistory clock;
  private final AtomicLongArray faultEnds = new AtomicLongArray(EngineFault.values().length);
  private final AtomicLong count = new AtomicLong();
  private volatile @Nullable Throwable last;
  private volatile long wrongSoundEnd;

  Failures(PlayedHistory clock) {
    this.clock = clock;
  }

  @SuppressWarnings("EnumOrdinal") // An EnumMap would box the times.
  void record(EngineFault fault, Throwable cause) {
    last = cause;
    count.incrementAndGet();
    faultEnds.set(fault.ordinal(), clock.count() + FAULT_SAMPLES);
  }

  /** The engine was about to play silence, or something that is no sound at all. */
  @SuppressWarnings("EnumOrdinal")
  void recordWrongSound() {
    wrongSoundEnd = clock.count() + FAULT_SAMPLES;
    faultEnds.set(EngineFault.MASKER_FAILED.ordinal(), wrongSoundEnd);
  }

  boolean wrongSound() {
    return clock.count() < wrongSoundEnd;
  }

  @SuppressWarnings("EnumOrdinal")
  boolean recent(EngineFault fault) {
    return clock.count() < faultEnds.get(fault.ordinal());
  }

  long count() {
    return count.get();
  }

  Optional<Throwable> last() {
    return Optional.ofNullable(last);
  }
}
