package org.speechveil.audio;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.dsp.Frames;

/**
 * Which sound cards to use, and how. A card's inputs and outputs are counted from 1.
 *
 * @param input the microphone's card, named as {@link SoundCard#name()} or by a part of that
 * @param output the loudspeakers' card
 * @param loudspeakers output channels, each with a signal of its own
 * @param rateHz the rate of both cards, a multiple of 100
 * @param bufferMillis sound queued in the output card: more rides out a busy processor, less starts
 *     the masker sooner
 * @param inputNumber the microphone's input, which wins over {@code inputChannel}
 * @param outputs each loudspeaker's output. If there are none, the loudspeakers take the first
 *     outputs in order, and a single loudspeaker takes them all.
 */
public record CardSettings(
    String input,
    InputChannel inputChannel,
    String output,
    int loudspeakers,
    int rateHz,
    int bufferMillis,
    @Internal OptionalInt inputNumber,
    @Internal List<Integer> outputs) {

  @Internal public static final int MAX_LOUDSPEAKERS = 8;

  /** The highest number of an input or an output. */
  @Internal public static final int MAX_CHANNELS = 64;

  /** Where the microphone is on its card. */
  public enum InputChannel {
    /** On whichever input has a signal. */
    MONO,
    LEFT,
    RIGHT
  }

  @Internal
  public CardSettings {
    outputs = List.copyOf(outputs);
    if (!outputs.isEmpty()
        && (outputs.size() != loudspeakers || Set.copyOf(outputs).size() != loudspeakers)) {
      throw new IllegalArgumentException(loudspeakers + " loudspeakers on the outputs " + outputs);
    }
  }

  /** With the loudspeakers on the card's first outputs. */
  public CardSettings(
      String input,
      InputChannel inputChannel,
      String output,
      int loudspeakers,
      int rateHz,
      int bufferMillis) {
    this(
        input,
        inputChannel,
        output,
        loudspeakers,
        rateHz,
        bufferMillis,
        OptionalInt.empty(),
        List.of());
  }

  /** Samples of one channel in 10 ms, at the cards' rate. */
  public int frameSize() {
    return rateHz / Frames.PER_SECOND;
  }

  /** The same cards and wiring, with another length of queue. */
  @Internal
  public CardSettings withBufferMillis(int millis) {
    return new CardSettings(
        input, inputChannel, output, loudspeakers, rateHz, millis, inputNumber, outputs);
  }

  /** The same cards, with one loudspeaker on each of the given outputs. */
  @Internal
  public CardSettings withOutputs(List<Integer> numbers) {
    return new CardSettings(
        input, inputChannel, output, numbers.size(), rateHz, bufferMillis, inputNumber, numbers);
  }

  /** The same cards, with the microphone on the given input. */
  @Internal
  public CardSettings withInputNumber(int number) {
    return new CardSettings(
        input,
        inputChannel,
        output,
        loudspeakers,
        rateHz,
        bufferMillis,
        OptionalInt.of(number),
        outputs);
  }

  /** Says what is wrong if the microphone's input is not among a card's. */
  @Internal
  public Optional<String> missingInput(int cardInputs) {
    return inputNumber.orElse(1) <= cardInputs
        ? Optional.empty()
        : Optional.of(
            "sound card \"%s\" has %d input(s), so it has no input %d; change audio.input-channel"
                .formatted(input, cardInputs, inputNumber.getAsInt()));
  }

  /** Says what is wrong if a loudspeaker's output is not among a card's. */
  @Internal
  public Optional<String> missingOutputs(int cardOutputs) {
    List<Integer> chosen = chosenOutputs();
    List<String> missing =
        IntStream.range(0, loudspeakers)
            .filter(index -> chosen.get(index) > cardOutputs)
            .mapToObj(index -> String.valueOf(index + 1))
            .toList();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ("sound card \"%s\" has %d output(s), so it has no output for loudspeaker %s;"
                    + " change audio.loudspeakers or audio.outputs, or use a larger card")
                .formatted(output, cardOutputs, String.join(" and ", missing)));
  }

  /** The microphone's input, or empty if it is to be found by its signal. */
  OptionalInt chosenInput() {
    return inputNumber.isPresent() || inputChannel == InputChannel.MONO
        ? inputNumber
        : OptionalInt.of(inputChannel == InputChannel.LEFT ? 1 : 2);
  }

  /** Each loudspeaker's output. */
  List<Integer> chosenOutputs() {
    return outputs.isEmpty() ? IntStream.rangeClosed(1, loudspeakers).boxed().toList() : outputs;
  }
}
