package org.speechveil.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.speechveil.Internal;
import org.speechveil.audio.CardSettings;
import org.speechveil.audio.Loudspeakers;
import org.speechveil.audio.Microphone;
import org.speechveil.dsp.Frames;
import org.speechveil.masker.Limiter;

/**
 * Plays sounds and records the room at once. Each card has its own thread: on a shared one, an
 * input that starts late would drain the output's queue and leave it with no reserve.
 *
 * <p>A fire alarm must be heard, so the player looks at it before each frame of 10 ms, and throws
 * away what is queued.
 */
@Internal
public final class CardLoop {
  /** Delay does not matter here, and a gap would spoil the measurement. */
  private static final int BUFFER_MILLIS = 300;

  private final CardSettings cards;
  private final BooleanSupplier alarm;

  /**
   * Opens nothing yet.
   *
   * @param alarm whether the fire alarm sounds; it is asked from two threads, and must not block
   */
  public CardLoop(CardSettings cards, BooleanSupplier alarm) {
    this.cards = cards.withBufferMillis(BUFFER_MILLIS);
    this.alarm = alarm;
  }

  /**
   * Repeats one sound on each loudspeaker, and returns a recording as long as one of them.
   *
   * @param sounds one for each of the cards' loudspeakers, all of the same whole number of frames
   * @throws UncheckedIOException if the alarm sounds or a card fails
   */
  public float[] playAndRecord(float[][] sounds) {
    requireNoAlarm();
    FloatBuffer recording = FloatBuffer.allocate(sounds[0].length);
    float[] heard = new float[Frames.SIZE];
    AtomicBoolean ended = new AtomicBoolean();
    try (Loudspeakers loudspeakers = new Loudspeakers(cards);
        Microphone microphone = new Microphone(cards)) {
      CompletableFuture<Void> player =
          CompletableFuture.runAsync(() -> play(loudspeakers, sounds, ended));
      try {
        while (recording.hasRemaining() && !player.isDone()) {
          microphone.read(heard);
          recording.put(heard);
        }
      } finally {
        ended.set(true);
        join(player);
      }
    }
    return recording.array();
  }

  private void play(Loudspeakers loudspeakers, float[][] sounds, AtomicBoolean ended) {
    float[][] frames = new float[sounds.length][Frames.SIZE];
    Limiter[] limiters = new Limiter[sounds.length];
    Arrays.setAll(limiters, channel -> new Limiter());
    for (int at = 0; !ended.get(); at = (at + Frames.SIZE) % sounds[0].length) {
      if (alarm.getAsBoolean()) {
        loudspeakers.silenceQueue();
        throw stopped();
      }
      for (int channel = 0; channel < sounds.length; channel++) {
        System.arraycopy(sounds[channel], at, frames[channel], 0, Frames.SIZE);
        limiters[channel].process(frames[channel]);
      }
      loudspeakers.write(frames);
    }
  }

  private void requireNoAlarm() {
    if (alarm.getAsBoolean()) {
      throw stopped();
    }
  }

  private static UncheckedIOException stopped() {
    String message = "the fire alarm is on, so nothing may play; measure again when it is over";
    return new UncheckedIOException(message, new IOException(message));
  }

  /** Waits for the player, and passes its failure on with the message that it has for the user. */
  private static void join(CompletableFuture<Void> player) {
    try {
      player.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
