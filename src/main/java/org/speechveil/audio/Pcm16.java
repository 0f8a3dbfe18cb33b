package org.speechveil.audio;

/** Signed 16-bit little-endian samples, the format of cards, pipes and the files that we write. */
public final class Pcm16 {
  /** Bytes in a sample. */
  public static final int BYTES = 2;

  private static final float FULL_SCALE = 32768;

  private Pcm16() {}

  /** The sample at an index, counted in samples. */
  public static float get(byte[] bytes, int index) {
    return (bytes[BYTES * index + 1] << 8 | (bytes[BYTES * index] & 0xFF)) / FULL_SCALE;
  }

  /** Rounds, clips and stores the sample at an index, counted in samples. */
  public static void put(byte[] bytes, int index, float sample) {
    int rounded = (int) Math.rint(sample * FULL_SCALE);
    int value = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rounded));
    bytes[BYTES * index] = (byte) value;
    bytes[BYTES * index + 1] = (byte) (value >> 8);
  }
}
