package org.speechveil.audio;

import java.io.IOException;

/** The header of a frame of MPEG audio, layer III: enough of it to step from frame to frame. */
record Mp3Frame(int header) {
  private static final int[] MPEG1_KILOBITS = {
    0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0
  };
  private static final int[] MPEG2_KILOBITS = {
    0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0
  };
  private static final int[] MPEG1_RATES_HZ = {44_100, 48_000, 32_000, 0};

  /** By the version field: MPEG 2.5, none, MPEG 2 and MPEG 1. */
  private static final int[] RATE_DIVISORS = {4, 0, 2, 1};

  private static final int SYNC_AND_LAYER_MASK = 0xFFE60000;
  private static final int SYNC_AND_LAYER_III = 0xFFE20000;

  /** Other data looks like one header often, and like this many in a row never. */
  private static final int RUN_FRAMES = 3;

  static Mp3Frame at(FileStretch file, long at) throws IOException {
    int header = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      header = header << Byte.SIZE | file.byteAt(at + i);
    }
    return new Mp3Frame(header);
  }

  boolean isValid() {
    return (header & SYNC_AND_LAYER_MASK) == SYNC_AND_LAYER_III && rateHz() > 0 && kilobits() > 0;
  }

  /** The length of a valid frame, with its header. */
  int bytes() {
    int padding = header >> 9 & 1;
    return (isMpeg1() ? 144_000 : 72_000) * kilobits() / rateHz() + padding;
  }

  boolean hasFormatOf(Mp3Frame other) {
    return rateHz() == other.rateHz() && isMono() == other.isMono();
  }

  /** Whether this is the silent first frame in which an encoder describes its file. */
  boolean holdsEncoderTag(FileStretch file, long at) throws IOException {
    int sideInformationBytes = isMpeg1() ? (isMono() ? 17 : 32) : (isMono() ? 9 : 17);
    long tag = at + Integer.BYTES + sideInformationBytes;
    return file.has("Xing", tag) || file.has("Info", tag);
  }

  /** Whether frames of the same format follow this one. */
  boolean startsRun(FileStretch file, long at) throws IOException {
    long next = at;
    for (int i = 0; i < RUN_FRAMES; i++) {
      Mp3Frame frame = at(file, next);
      if (!frame.isValid() || !frame.hasFormatOf(this)) {
        return false;
      }
      next += frame.bytes();
    }
    return true;
  }

  private int rateHz() {
    int divisor = RATE_DIVISORS[header >> 19 & 3];
    return divisor == 0 ? 0 : MPEG1_RATES_HZ[header >> 10 & 3] / divisor;
  }

  private int kilobits() {
    return (isMpeg1() ? MPEG1_KILOBITS : MPEG2_KILOBITS)[header >> 12 & 15];
  }

  private boolean isMpeg1() {
    return (header >> 19 & 3) == 3;
  }

  private boolean isMono() {
    return (header >> 6 & 3) == 3;
  }
}
