package org.speechveil.echo;

import java.util.Locale;
import org.speechveil.Internal;

/** A fault of a card, microphone or loudspeaker that no echo canceller can make up for. */
@Internal
public enum DeviceTrouble {
  /** The figure is the delay in milliseconds. */
  LATE_OUTPUT(
      "the masker is heard after a delay of %.0f ms, too late to cover the start of a turn;"
          + " connect the loudspeakers by wire, with no sound server or processor between"),
  /** The figure is how much faster the output runs than the input, in per cent. */
  CLOCK_MISMATCH(
      "the output's clock is %+.1f %% off the microphone's, so a card runs at the wrong sample"
          + " rate; set a rate that both cards support, or use one card for both"),
  /** The figure is how far the gain was seen to move, in decibels. */
  AUTOMATIC_GAIN(
      "the gain moves by %.0f dB or more with the sound in the room; turn off the automatic gain control"
          + " of the microphone or its card, and any compressor in the amplifier"),
  /** The figure is the bursts in a minute. */
  STATIC(
      "the input gives bursts of static, about %.0f a minute; check its cable and USB port,"
          + " raise audio.buffer-millis, or use another card"),
  /** The figure is the jumps in a minute. */
  JUMPING_DELAY(
      "the delay through the cards jumps about %.0f times a minute, so a card is losing samples;"
          + " raise audio.buffer-millis, or use another card"),
  /** The figure is the echo removed, in decibels. */
  UNCANCELLED_ECHO(
      "only %.0f dB of the masker can be taken out of the microphone; turn off its noise"
          + " suppression and echo cancelling, and check that nothing distorts");

  private final String format;

  DeviceTrouble(String format) {
    this.format = format;
  }

  /** The cause and the remedy, in one line. Allocates, so it is not for the audio threads. */
  public String message(double figure) {
    return String.format(Locale.ROOT, format, figure);
  }

  /** Whether a text holds this trouble's {@link #message}, with whatever figure. */
  public boolean isNamedIn(String text) {
    return text.contains(format.substring(0, format.indexOf('%')));
  }
}
