package org.speechveil.gpio;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.speechveil.gpio.GpioAbi.ChipInfo;
import org.speechveil.gpio.GpioAbi.LineInfo;
import org.speechveil.gpio.GpioAbi.LineRequest;

/** One open {@code /dev/gpiochipN}. A line that was claimed from it outlives it. */
final class Chip implements AutoCloseable {
  private final SystemCalls kernel;
  private final String device;
  private final int descriptor;
  private final ByteBuffer info = GpioAbi.structure(ChipInfo.BYTES);

  Chip(SystemCalls kernel, Path path) {
    this.kernel = kernel;
    device = path.getFileName().toString();
    descriptor = kernel.open(path);
    if (descriptor == -SystemCalls.EACCES || descriptor == -SystemCalls.EPERM) {
      throw new GpioException(
          path + ": permission denied; see that it and this user are in the group gpio");
    }
    int result = descriptor < 0 ? descriptor : kernel.ioctl(descriptor, ChipInfo.GET, info);
    if (result < 0) {
      close();
      throw new GpioException(path + ": " + kernel.describe(-result) + "; `gpioinfo` lists chips");
    }
  }

  String device() {
    return device;
  }

  /** The driver's name for the chip, which unlike its number is the same at every boot. */
  String label() {
    return GpioAbi.text(info, ChipInfo.LABEL);
  }

  int lineCount() {
    return info.getInt(ChipInfo.LINES);
  }

  String lineName(int offset) {
    return GpioAbi.text(lineInfo(offset), LineInfo.NAME);
  }

  /** Takes a line, under a name that others will see. An output starts at the given level. */
  ClaimedLine claim(int offset, String consumer, long flags, boolean high) {
    if (offset >= lineCount()) {
      throw new GpioException(
          "%s has lines 0 to %d, and no %d".formatted(device, lineCount() - 1, offset));
    }
    ByteBuffer request = GpioAbi.structure(LineRequest.BYTES);
    request.putInt(LineRequest.LINE_COUNT, 1).putInt(LineRequest.OFFSET, offset);
    request.putLong(LineRequest.FLAGS, flags);
    GpioAbi.putText(request, LineRequest.CONSUMER, consumer);
    if ((flags & GpioAbi.FLAG_OUTPUT) != 0) {
      request.putInt(LineRequest.ATTRIBUTE_COUNT, 1);
      request.putInt(LineRequest.ATTRIBUTE_ID, GpioAbi.ATTRIBUTE_OUTPUT_VALUES);
      request.putLong(LineRequest.ATTRIBUTE_MASK, 1);
      request.putLong(LineRequest.ATTRIBUTE_VALUES, high ? 1 : 0);
    }
    String place = device + ":" + offset;
    int result = kernel.ioctl(descriptor, LineRequest.CLAIM, request);
    if (result < 0) {
      throw new GpioException(place + " " + refusal(offset, -result));
    }
    return new ClaimedLine(kernel, request.getInt(LineRequest.DESCRIPTOR), place);
  }

  @Override
  public void close() {
    if (descriptor >= 0) {
      kernel.close(descriptor);
    }
  }

  private String refusal(int offset, int errno) {
    String holder = GpioAbi.text(lineInfo(offset), LineInfo.CONSUMER);
    if (errno != SystemCalls.EBUSY) {
      return "was refused: " + kernel.describe(errno) + "; see that no overlay or driver has it";
    }
    String name = holder.isEmpty() ? "the kernel" : "\"" + holder + "\"";
    return "is held by " + name + "; free it, or choose another pin";
  }

  private ByteBuffer lineInfo(int offset) {
    ByteBuffer line = GpioAbi.structure(LineInfo.BYTES).putInt(LineInfo.OFFSET, offset);
    int result = kernel.ioctl(descriptor, LineInfo.GET, line);
    if (result < 0) {
      String advice = result == -SystemCalls.EINVAL ? "; GPIO needs Linux 5.10 or later" : "";
      throw new GpioException(device + ": " + kernel.describe(-result) + advice);
    }
    return line;
  }
}
