package org.speechveil.gpio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * The requests and structures of {@code linux/gpio.h}, version 2, which came with Linux 5.10. The
 * structures hold no pointers and align their 64-bit fields, so 32-bit and 64-bit systems share one
 * layout. Each nested class gives a structure's size and the byte offsets of the fields that we
 * use.
 */
final class GpioAbi {
  static final long FLAG_INPUT = 1 << 2;
  static final long FLAG_OUTPUT = 1 << 3;
  static final long FLAG_PULL_UP = 1 << 8;
  static final long FLAG_PULL_DOWN = 1 << 9;
  static final long FLAG_NO_PULL = 1 << 10;
  static final int ATTRIBUTE_OUTPUT_VALUES = 2;

  private static final int READ = 2;
  private static final int READ_WRITE = 3;
  private static final int TEXT_BYTES = 32;

  /** {@code struct gpiochip_info}. */
  static final class ChipInfo {
    static final int BYTES = 68;
    static final int GET = request(READ, 0x01, BYTES);
    static final int LABEL = 32;
    static final int LINES = 64;

    private ChipInfo() {}
  }

  /** {@code struct gpio_v2_line_info}. */
  static final class LineInfo {
    static final int BYTES = 256;
    static final int GET = request(READ_WRITE, 0x05, BYTES);
    static final int NAME = 0;
    static final int CONSUMER = 32;
    static final int OFFSET = 64;

    private LineInfo() {}
  }

  /** {@code struct gpio_v2_line_request}, for one line with at most one attribute. */
  static final class LineRequest {
    static final int BYTES = 592;
    static final int CLAIM = request(READ_WRITE, 0x07, BYTES);
    static final int OFFSET = 0;
    static final int CONSUMER = 256;
    static final int FLAGS = 288;
    static final int ATTRIBUTE_COUNT = 296;
    static final int ATTRIBUTE_ID = 320;
    static final int ATTRIBUTE_VALUES = 328;
    static final int ATTRIBUTE_MASK = 336;
    static final int LINE_COUNT = 560;
    static final int DESCRIPTOR = 588;

    private LineRequest() {}
  }

  /** {@code struct gpio_v2_line_values}. */
  static final class LineValues {
    static final int BYTES = 16;
    static final int GET = request(READ_WRITE, 0x0E, BYTES);
    static final int SET = request(READ_WRITE, 0x0F, BYTES);
    static final int BITS = 0;
    static final int MASK = 8;

    private LineValues() {}
  }

  private GpioAbi() {}

  static ByteBuffer structure(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  static String text(ByteBuffer structure, int field) {
    byte[] bytes = new byte[TEXT_BYTES];
    structure.get(field, bytes);
    String text = new String(bytes, StandardCharsets.UTF_8).split("\0", -1)[0];
    // Another program chose a holder's name, and it is bound for the journal.
    return text.replaceAll("\\p{Cntrl}", "?");
  }

  static void putText(ByteBuffer structure, int field, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    structure.put(field, bytes, 0, Math.min(bytes.length, TEXT_BYTES - 1));
  }

  /** The kernel's {@code _IOC}, as x86, ARM and RISC-V have it. */
  private static int request(int direction, int number, int bytes) {
    return direction << 30 | bytes << 16 | 0xB4 << 8 | number;
  }
}
