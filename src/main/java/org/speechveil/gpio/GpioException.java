package org.speechveil.gpio;

import org.speechveil.Internal;

/** A line cannot be had or used. The message names the cause and the remedy, for the journal. */
@Internal
public final class GpioException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  GpioException(String message) {
    super(message);
  }
}
