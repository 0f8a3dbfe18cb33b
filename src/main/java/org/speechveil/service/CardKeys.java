package org.speechveil.service;

import java.util.List;
import org.speechveil.audio.CardSettings;

/** Reads the keys under {@code audio}. */
final class CardKeys {
  private static final List<Integer> RATES_HZ = List.of(16_000, 44_100, 48_000);

  private CardKeys() {}

  static CardSettings read(Values values) {
    int rateHz = values.integer("audio.rate-hz", 16_000, 48_000);
    if (!RATES_HZ.contains(rateHz)) {
      throw values.refuse("audio.rate-hz", "must be 16000, 44100 or 48000, not " + rateHz);
    }
    return new CardSettings(
        card(values, "audio.input"),
        values.choice("audio.input-channel", CardSettings.InputChannel.class),
        card(values, "audio.output"),
        values.integer("audio.loudspeakers", 1, CardSettings.MAX_LOUDSPEAKERS),
        rateHz,
        values.integer("audio.buffer-millis", 20, 300));
  }

  private static String card(Values values, String key) {
    if (values.is(key, "")) {
      throw values.refuse(key, "must be default or a name from `speechveil devices`");
    }
    return values.text(key);
  }
}
