package org.speechveil.gpio;

import java.nio.ByteBuffer;
import org.speechveil.gpio.GpioAbi.LineValues;

/** A line that this process holds, until it closes it or dies. Any thread may call. */
final class ClaimedLine implements AutoCloseable {
  private final SystemCalls kernel;
  private final String place;
  private final ByteBuffer values = GpioAbi.structure(LineValues.BYTES);
  private int descriptor;

  ClaimedLine(SystemCalls kernel, int descriptor, String place) {
    this.kernel = kernel;
    this.descriptor = descriptor;
    this.place = place;
  }

  /** Its chip and offset, such as {@code gpiochip0:5}. */
  String place() {
    return place;
  }

  synchronized boolean isHigh() {
    exchange(LineValues.GET, false);
    return (values.getLong(LineValues.BITS) & 1) != 0;
  }

  synchronized void set(boolean high) {
    exchange(LineValues.SET, high);
  }

  /** Closing twice is harmless, though the number may by then belong to another file. */
  @Override
  public synchronized void close() {
    if (descriptor >= 0) {
      kernel.close(descriptor);
      descriptor = -1;
    }
  }

  private void exchange(int request, boolean high) {
    values.putLong(LineValues.BITS, high ? 1 : 0).putLong(LineValues.MASK, 1);
    int result = kernel.ioctl(descriptor, request, values);
    if (result < 0) {
      throw new GpioException(place + " has stopped working: " + kernel.describe(-result));
    }
  }
}
