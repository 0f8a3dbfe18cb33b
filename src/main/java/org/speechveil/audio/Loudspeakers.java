package org.speechveil.audio;

import java.util.Arrays;
import java.util.function.Consumer;
import javax.sound.sampled.SourceDataLine;
import org.speechveil.Internal;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Resampler;

/**
 * A card's outputs, fed with frames at the engine's rate. One thread uses it; writing allocates
 * nothing.
 */
public final class Loudspeakers implements AutoCloseable {
  private final CardLine<SourceDataLine> card;
  private final Resampler[] resamplers;
  private final float[][] atCardRate;

  /**
   * Opens the card.
   *
   * @throws org.speechveil.io.BadInputException if there is no such card
   * @throws java.io.UncheckedIOException if it is busy
   */
  public Loudspeakers(CardSettings settings) {
    int channels = settings.loudspeakers();
    resamplers = new Resampler[channels];
    Arrays.setAll(resamplers, unused -> new Resampler(Frames.RATE, settings.rateHz()));
    atCardRate = new float[channels][settings.frameSize()];
    card =
        CardLine.open(
            SourceDataLine.class, settings.output(), settings, channels, settings.bufferMillis());
  }

  /**
   * Queues {@link Frames#SIZE} samples for each loudspeaker, then waits until there is room for
   * more, so that the caller makes its next frame as late as it can.
   *
   * @throws java.io.UncheckedIOException if the card has stopped
   */
  public void write(float[][] frames) {
    write(frames, unchanged -> {});
  }

  /** As {@link #write(float[][])}, with a last step that works in place at the card's rate. */
  public void write(float[][] frames, Consumer<float[][]> finish) {
    for (int channel = 0; channel < frames.length; channel++) {
      resamplers[channel].process(frames[channel], Frames.SIZE, atCardRate[channel]);
    }
    finish.accept(atCardRate);
    for (int channel = 0; channel < frames.length; channel++) {
      for (int i = 0; i < atCardRate[channel].length; i++) {
        Pcm16.put(card.frame, i * frames.length + channel, atCardRate[channel][i]);
      }
    }
    card.countDropout();
    card.moved(card.line.write(card.frame, 0, card.frame.length));
    card.awaitFrame();
  }

  /** Replaces the sound that is queued by as much silence, so that the delay stays as it was. */
  public void silenceQueue() {
    int queued = (card.line.getBufferSize() - card.line.available()) / card.frame.length;
    card.line.flush();
    Arrays.fill(card.frame, (byte) 0);
    for (int i = 0; i < queued; i++) {
      card.moved(card.line.write(card.frame, 0, card.frame.length));
    }
  }

  /** Whether the card has taken more than its buffer holds, so that sound is really leaving it. */
  public boolean running() {
    return card.running();
  }

  /** How often the card ran dry. */
  public int dropouts() {
    return card.dropouts();
  }

  /** The length of all the dropouts together. */
  @Internal
  public long lostMillis() {
    return card.lostMillis();
  }

  /** Closes the card at once. To let queued sound out, first write a buffer's worth of silence. */
  @Override
  public void close() {
    card.line.close();
  }
}
