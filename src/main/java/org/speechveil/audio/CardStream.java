package org.speechveil.audio;

import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * One open direction of a card, which moves 10 ms at a time and never blocks for long. One thread
 * uses it, and moving sound allocates nothing. A method that finds the card gone throws {@link
 * UncheckedIOException}.
 */
interface CardStream {
  /** The longest that {@link #await} waits. */
  int WAIT_MILLIS = 100;

  /** Which way the sound goes. */
  enum Direction {
    OUTPUT,
    INPUT;

    String noun() {
      return this == OUTPUT ? "output" : "input";
    }
  }

  /**
   * What to open.
   *
   * @param channels how many are wanted. A card may have fewer, or insist on more.
   * @param everyChannel whether all of a card's own channels are wanted, however many
   * @param bufferMillis the sound to keep queued in an output, or that an input may hold unread
   */
  record Request(
      Direction direction, int rateHz, int channels, boolean everyChannel, int bufferMillis) {

    UncheckedIOException refusedBy(String card, String reason) {
      String message =
          "sound card \"%s\" cannot %s at %d Hz: %s"
              .formatted(card, direction == Direction.OUTPUT ? "play" : "capture", rateHz, reason);
      return new UncheckedIOException(message, new IOException(reason));
    }
  }

  int channels();

  /** The sound that an output keeps queued, or that an input can hold. */
  int bufferMillis();

  /** The pieces in which the card itself takes or gives sound. */
  int periodMillis();

  /** Waits until a frame can be moved, and tells whether it can. */
  boolean await();

  /** Reads or writes a frame of all channels, interleaved, as 16-bit little-endian samples. */
  void move(byte[] frame);

  /** Whether the output has run dry or the input has overflowed since the last call. */
  boolean takeDropout();

  /** Replaces an output's queued sound by as much silence. */
  void silenceQueue();

  /** Breaks a call that hangs, from another thread, if that can be done safely. */
  void abort();

  void close();

  static UncheckedIOException stopped(String card) {
    String message = "sound card \"" + card + "\" has stopped; check its cable";
    return new UncheckedIOException(message, new IOException(message));
  }

  static UncheckedIOException busy(String card) {
    String message = "sound card \"" + card + "\" is busy; stop the program that holds it";
    return new UncheckedIOException(message, new IOException(message));
  }
}
