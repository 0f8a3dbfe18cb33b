package org.speechveil.audio;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.speechveil.Internal;
import org.speechveil.audio.CardStream.Direction;
import org.speechveil.audio.CardStream.Request;
import org.speechveil.dsp.FrameResampler;
import org.speechveil.dsp.Frames;
import org.speechveil.io.BadInputException;

/**
 * A card's outputs, fed with frames at the engine's rate. One thread uses it; writing allocates
 * nothing.
 */
public final class Loudspeakers implements AutoCloseable {
  private static final int UNUSED = -1;

  /** A queue that is this much longer than was asked costs the start of a word. */
  private static final int EXCESS_DELAY_MILLIS = 40;

  private final CardSettings settings;
  private final CardLine card;
  private final FrameResampler[] resamplers;
  private final float[][] atCardRate;

  /** The loudspeaker on each of the card's outputs. */
  private final int[] sources;

  /**
   * Opens the card.
   *
   * @throws BadInputException if there is no such card, or it has no output for a loudspeaker
   * @throws java.io.UncheckedIOException if it is busy
   */
  public Loudspeakers(CardSettings settings) {
    this(settings, true);
  }

  private Loudspeakers(CardSettings settings, boolean needsAll) {
    this.settings = settings;
    List<Integer> outputs = settings.chosenOutputs();
    boolean everywhere = settings.loudspeakers() == 1 && settings.outputs().isEmpty();
    resamplers = new FrameResampler[outputs.size()];
    Arrays.setAll(resamplers, unused -> new FrameResampler(Frames.RATE, settings.rateHz()));
    atCardRate = new float[outputs.size()][settings.frameSize()];
    // A single channel would be played on every output.
    int wanted = everywhere ? 1 : Math.max(2, Collections.max(outputs));
    card =
        new CardLine(
            settings.output(),
            new Request(
                Direction.OUTPUT, settings.rateHz(), wanted, everywhere, settings.bufferMillis()));
    sources = new int[card.stream.channels()];
    Arrays.setAll(sources, output -> everywhere ? 0 : outputs.indexOf(output + 1));
    if (needsAll && missingOutputs().isPresent()) {
      close();
      throw new BadInputException(missingOutputs().get());
    }
  }

  /** Opens the card even if it has no output for some loudspeakers, so that the others can mask. */
  @Internal
  public static Loudspeakers asManyAsFit(CardSettings settings) {
    return new Loudspeakers(settings, false);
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
      resamplers[channel].process(frames[channel], atCardRate[channel]);
    }
    finish.accept(atCardRate);
    for (int output = 0; output < sources.length; output++) {
      if (sources[output] != UNUSED) {
        interleave(atCardRate[sources[output]], output);
      }
    }
    card.move();
    card.awaitFrame();
  }

  /** Replaces the sound that is queued by as much silence, so that the delay stays as it was. */
  public void silenceQueue() {
    card.stream.silenceQueue();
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

  /** The sound that is kept queued, which a card can make longer than was asked. */
  @Internal
  public int queueMillis() {
    return card.stream.bufferMillis();
  }

  /** Names the loudspeakers that the card has no output for, if there are any. */
  @Internal
  public Optional<String> missingOutputs() {
    return settings.missingOutputs(sources.length);
  }

  /** What to tell the installer if the card plays its sound far later than was asked. */
  @Internal
  public Optional<String> delayWarning() {
    return queueMillis() <= settings.bufferMillis() + EXCESS_DELAY_MILLIS
        ? Optional.empty()
        : Optional.of(
            ("sound card \"%s\" plays with a delay of %d ms, not %d, so the masker starts late;"
                    + " name the card itself in audio.output, and stop other programs that use it")
                .formatted(settings.output(), queueMillis(), settings.bufferMillis()));
  }

  /** Breaks a write that hangs, from another thread, if that can be done safely. */
  @Internal
  public void abort() {
    card.stream.abort();
  }

  /** Closes the card at once. To let queued sound out, first write a buffer's worth of silence. */
  @Override
  public void close() {
    card.stream.close();
  }

  private void interleave(float[] samples, int output) {
    for (int i = 0; i < samples.length; i++) {
      Pcm16.put(card.frame, i * sources.length + output, samples[i]);
    }
  }
}
