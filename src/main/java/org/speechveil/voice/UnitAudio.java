package org.speechveil.voice;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audio.Pcm16;
import org.speechveil.dsp.Frames;

/**
 * One WAV file of a base. A file as {@link BaseWriter} leaves it is read a unit at a time with no
 * decoding, which keeps the daemon's start short and its heap small. Any other, such as one saved
 * by an editor, is decoded whole.
 */
final class UnitAudio implements AutoCloseable {
  private static final int HEADER_BYTES = 44;
  private static final int CHUNK_HEADER_BYTES = 8;
  private static final int FORMAT_BYTES = 16;

  private final RandomAccessFile file;
  private final byte[] bytes = new byte[Unit.MAX_SAMPLES * Pcm16.BYTES];
  private final float @Nullable [] decoded;

  UnitAudio(Path wav) throws IOException {
    decoded = isPlain(wav) ? null : AudioFiles.read(wav);
    file = new RandomAccessFile(wav.toFile(), "r");
  }

  /** In samples. */
  long length() throws IOException {
    return decoded != null ? decoded.length : (file.length() - HEADER_BYTES) / Pcm16.BYTES;
  }

  Unit cut(UnitIndex.Row row) throws IOException {
    if (decoded != null) {
      return new Unit(row.entry(), decoded, row.start(), row.length());
    }
    short[] samples = new short[row.length()];
    file.seek(HEADER_BYTES + (long) row.start() * Pcm16.BYTES);
    file.readFully(bytes, 0, samples.length * Pcm16.BYTES);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
    return new Unit(row.entry(), samples);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static boolean isPlain(Path wav) {
    try (RandomAccessFile file = new RandomAccessFile(wav.toFile(), "r")) {
      byte[] header = new byte[HEADER_BYTES];
      file.readFully(header);
      return Arrays.equals(header, plainHeader((int) file.length()));
    } catch (IOException e) {
      return false; // The decoder says what is wrong with it.
    }
  }

  /** Of a file of 16-bit mono at the engine's rate, with nothing in it but the samples. */
  private static byte[] plainHeader(int fileBytes) {
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF".getBytes(StandardCharsets.US_ASCII))
        .putInt(fileBytes - CHUNK_HEADER_BYTES)
        .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
        .putInt(FORMAT_BYTES)
        .putShort((short) 1) // Integers
        .putShort((short) 1) // One channel
        .putInt(Frames.RATE)
        .putInt(Frames.RATE * Pcm16.BYTES)
        .putShort((short) Pcm16.BYTES)
        .putShort((short) Short.SIZE)
        .put("data".getBytes(StandardCharsets.US_ASCII))
        .putInt(fileBytes - HEADER_BYTES)
        .array();
  }
}
