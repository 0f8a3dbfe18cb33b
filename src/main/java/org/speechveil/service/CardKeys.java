package org.speechveil.service;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.speechveil.audio.CardSettings;
import org.speechveil.audio.CardSettings.InputChannel;

/** Reads the keys under {@code audio}. */
final class CardKeys {
  private static final List<Integer> RATES_HZ = List.of(16_000, 44_100, 48_000);
  private static final String INPUT_CHANNEL = "audio.input-channel";
  private static final String OUTPUTS = "audio.outputs";

  private CardKeys() {}

  static CardSettings read(Values values) {
    int rateHz = values.integer("audio.rate-hz", 16_000, 48_000);
    if (!RATES_HZ.contains(rateHz)) {
      throw values.refuse("audio.rate-hz", "must be 16000, 44100 or 48000, not " + rateHz);
    }
    int loudspeakers = values.integer("audio.loudspeakers", 1, CardSettings.MAX_LOUDSPEAKERS);
    OptionalInt inputNumber = inputNumber(values);
    return new CardSettings(
        card(values, "audio.input"),
        inputNumber.isPresent()
            ? InputChannel.MONO
            : values.choice(INPUT_CHANNEL, InputChannel.class),
        card(values, "audio.output"),
        loudspeakers,
        rateHz,
        values.integer("audio.buffer-millis", 20, 300),
        inputNumber,
        outputs(values, loudspeakers));
  }

  private static OptionalInt inputNumber(Values values) {
    for (InputChannel channel : InputChannel.values()) {
      if (values.is(INPUT_CHANNEL, Values.word(channel))) {
        return OptionalInt.empty();
      }
    }
    return OptionalInt.of(
        channel(
            values, INPUT_CHANNEL, values.text(INPUT_CHANNEL), "mono, left, right or a number"));
  }

  private static List<Integer> outputs(Values values, int loudspeakers) {
    List<String> items = values.texts(OUTPUTS);
    if (items.size() == 1 && items.get(0).equalsIgnoreCase("auto")) {
      return List.of();
    }
    List<Integer> outputs =
        items.stream().map(item -> channel(values, OUTPUTS, item, "auto or numbers")).toList();
    if (outputs.size() != loudspeakers) {
      throw values.refuse(
          OUTPUTS,
          "names %d output(s), but audio.loudspeakers is %d; give one for each loudspeaker"
              .formatted(outputs.size(), loudspeakers));
    } else if (Set.copyOf(outputs).size() < outputs.size()) {
      throw values.refuse(OUTPUTS, "names an output twice; give each loudspeaker its own");
    }
    return outputs;
  }

  private static int channel(Values values, String key, String text, String allowed) {
    double number = Values.parseNumber(text).orElse(0.0);
    if (number < 1 || number > CardSettings.MAX_CHANNELS || number != Math.rint(number)) {
      throw values.refuse(
          key,
          "must be %s from 1 to %d, not \"%s\""
              .formatted(allowed, CardSettings.MAX_CHANNELS, text));
    }
    return (int) number;
  }

  private static String card(Values values, String key) {
    if (values.is(key, "")) {
      throw values.refuse(key, "must be default or a name from `speechveil devices`");
    }
    return values.text(key);
  }
}
