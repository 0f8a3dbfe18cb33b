package org.speechveil.audio;

import javax.sound.sampled.TargetDataLine;
import org.speechveil.Internal;
import org.speechveil.audio.CardSettings.InputChannel;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Resampler;

/**
 * A card's input, as frames at the engine's rate. One thread uses it; reading allocates nothing.
 */
public final class Microphone implements AutoCloseable {
  /** A frame is read as soon as it is there, so a long buffer costs no delay. */
  private static final int BUFFER_MILLIS = 400;

  private final CardLine<TargetDataLine> card;
  private final int channels;
  private final int channel;
  private final float[] atCardRate;
  private final Resampler resampler;

  /**
   * Starts to capture.
   *
   * @throws org.speechveil.io.BadInputException if there is no such card
   * @throws java.io.UncheckedIOException if it is busy
   */
  public Microphone(CardSettings settings) {
    channels = settings.inputChannel() == InputChannel.MONO ? 1 : 2;
    channel = settings.inputChannel() == InputChannel.RIGHT ? 1 : 0;
    atCardRate = new float[settings.frameSize()];
    resampler = new Resampler(settings.rateHz(), Frames.RATE);
    card = CardLine.open(TargetDataLine.class, settings.input(), settings, channels, BUFFER_MILLIS);
  }

  /**
   * Waits for the next {@link Frames#SIZE} samples.
   *
   * @throws java.io.UncheckedIOException if the card has stopped
   */
  public void read(float[] frame) {
    card.awaitFrame();
    card.countDropout();
    card.moved(card.line.read(card.frame, 0, card.frame.length));
    for (int i = 0; i < atCardRate.length; i++) {
      atCardRate[i] = Pcm16.get(card.frame, i * channels + channel);
    }
    resampler.process(atCardRate, atCardRate.length, frame);
  }

  /** How often sound was lost because it was not read in time. */
  public int dropouts() {
    return card.dropouts();
  }

  /** The length of all the dropouts together. */
  @Internal
  public long lostMillis() {
    return card.lostMillis();
  }

  @Override
  public void close() {
    card.line.close();
  }
}
