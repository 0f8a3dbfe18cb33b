package org.speechveil.audio;

import java.util.Optional;
import java.util.OptionalInt;
import org.speechveil.Internal;
import org.speechveil.audio.CardStream.Direction;
import org.speechveil.audio.CardStream.Request;
import org.speechveil.dsp.FrameResampler;
import org.speechveil.dsp.Frames;
import org.speechveil.io.BadInputException;

/**
 * A card's input, as frames at the engine's rate. One thread uses it; reading allocates nothing.
 */
public final class Microphone implements AutoCloseable {
  /** A frame is read as soon as it is there, so a long buffer costs no delay. */
  private static final int BUFFER_MILLIS = 400;

  /** Sound that comes in longer pieces than this makes the masker noticeably late. */
  private static final int LONGEST_PERIOD_MILLIS = 40;

  private final CardSettings settings;
  private final CardLine card;
  private final int channels;
  private final OptionalInt chosenInput;
  private final LiveInput liveInput;
  private final float[] atCardRate;
  private final FrameResampler resampler;
  private int input;

  /**
   * Starts to capture. Open the loudspeakers first: on some cards the direction that is opened
   * first fixes the buffers of both.
   *
   * @throws BadInputException if there is no such card, or it has no such input
   * @throws java.io.UncheckedIOException if it is busy
   */
  public Microphone(CardSettings settings) {
    this.settings = settings;
    chosenInput = settings.chosenInput();
    atCardRate = new float[settings.frameSize()];
    resampler = new FrameResampler(settings.rateHz(), Frames.RATE);
    int wanted = Math.max(2, chosenInput.orElse(0));
    card =
        new CardLine(
            settings.input(),
            new Request(
                Direction.INPUT, settings.rateHz(), wanted, chosenInput.isEmpty(), BUFFER_MILLIS));
    channels = card.stream.channels();
    liveInput = new LiveInput(channels);
    Optional<String> lack = settings.missingInput(channels);
    if (lack.isPresent()) {
      close();
      throw new BadInputException(lack.get());
    }
  }

  /**
   * Waits for the next {@link Frames#SIZE} samples.
   *
   * @throws java.io.UncheckedIOException if the card has stopped
   */
  public void read(float[] frame) {
    card.awaitFrame();
    card.move();
    // A card with one input gives it as both left and right.
    input =
        chosenInput.isPresent()
            ? Math.min(chosenInput.getAsInt(), channels) - 1
            : liveInput.choose(card.frame);
    for (int i = 0; i < atCardRate.length; i++) {
      atCardRate[i] = Pcm16.get(card.frame, i * channels + input);
    }
    resampler.process(atCardRate, frame);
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

  /** The card's input that the last frame came from, counted from 1. */
  @Internal
  public int inputNumber() {
    return input + 1;
  }

  /** What to tell the installer if the card gives its sound far later than was asked. */
  @Internal
  public Optional<String> delayWarning() {
    int periodMillis = card.stream.periodMillis();
    return periodMillis <= LONGEST_PERIOD_MILLIS
        ? Optional.empty()
        : Optional.of(
            ("sound card \"%s\" captures with a delay of %d ms, not 10, so the masker starts late;"
                    + " name the card itself in audio.input, and stop other programs that use it")
                .formatted(settings.input(), periodMillis));
  }

  /** Breaks a read that hangs, from another thread, if that can be done safely. */
  @Internal
  public void abort() {
    card.stream.abort();
  }

  @Override
  public void close() {
    card.stream.close();
  }
}
