package org.speechveil.audio;

import java.util.OptionalInt;
import org.speechveil.audio.CardStream.Direction;

/** The way to one card: through ALSA or through Java Sound. */
interface CardPort {
  String name();

  String description();

  /** Whether the card has this direction, and nothing else holds it. */
  boolean isFree(Direction direction);

  /** How many inputs or outputs it has; empty if it is busy, or takes any number. */
  OptionalInt channels(Direction direction);

  /**
   * Opens and starts one direction.
   *
   * @throws java.io.UncheckedIOException if the card is busy or refuses
   */
  CardStream open(CardStream.Request request);

  /** A card's name: ALSA's id for it, followed by the device's number unless that is 0. */
  static String nameOf(String id, int device) {
    return device == 0 ? id : id + "," + device;
  }
}
