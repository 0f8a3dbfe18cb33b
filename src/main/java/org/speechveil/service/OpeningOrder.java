package org.speechveil.service;

import java.util.concurrent.atomic.AtomicInteger;
import org.speechveil.audio.CardSettings;
import org.speechveil.audio.Loudspeakers;
import org.speechveil.audio.Microphone;
import org.speechveil.audio.SoundCard;

/**
 * Opens the output before the input, at start and whenever a card comes back. On USB cards with
 * implicit feedback the direction that is opened first fixes the buffers of both, and the input's
 * long buffer would delay the masker. The input waits for one try of the output and no longer, so
 * an output that is absent, busy or stuck cannot keep it closed.
 */
final class OpeningOrder {
  /** Time for the output to notice that its card has gone, pause, and try again. */
  private static final int OUTPUT_WAIT_MILLIS = 1500;

  private final AtomicInteger triesBegun = new AtomicInteger();
  private final AtomicInteger lastTryEnded = new AtomicInteger();
  private volatile long outputMovedAtMillis = Long.MIN_VALUE;

  Loudspeakers openOutput(CardSettings settings) {
    int attempt = triesBegun.incrementAndGet();
    try {
      Loudspeakers loudspeakers = Loudspeakers.asManyAsFit(settings);
      outputMoved();
      return loudspeakers;
    } finally {
      lastTryEnded.accumulateAndGet(attempt, Math::max);
    }
  }

  /** The playback thread calls this for each frame that the card takes. */
  void outputMoved() {
    outputMovedAtMillis = DeviceThread.nowMillis();
  }

  Microphone openInput(CardSettings settings) {
    // Only a try that begins once the card is there tells anything.
    SoundCard.named(settings.input());
    int earlierTries = triesBegun.get();
    long sinceMillis = DeviceThread.nowMillis();
    DeviceThread.await(
        () -> outputMovedAtMillis >= sinceMillis || lastTryEnded.get() > earlierTries,
        OUTPUT_WAIT_MILLIS);
    return new Microphone(settings);
  }
}
