package org.speechveil.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import org.speechveil.audio.FileDecoder.UndecodableException;

/**
 * Finds the format and the samples in a WAV file. Java Sound's reader takes neither RF64 nor
 * big-endian files, and believes the length in a header that a recorder never finished.
 */
final class WaveHeader {
  private static final int FIRST_CHUNK = 12;
  private static final int CHUNK_HEADER = 8;
  private static final int MAX_CHUNKS = 1000;
  private static final int FORMAT_BYTES = 16;
  private static final int SUBFORMAT_AT = 24;
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int A_LAW = 6;
  private static final int MU_LAW = 7;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final long SIZE_IN_DS64 = 0xFFFFFFFFL;

  private record Chunk(String id, long start, long size) {
    long next() {
      return start + size + size % 2;
    }
  }

  private final FileStretch file;
  private final ByteOrder order;

  private WaveHeader(FileStretch file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  static FileDecoder open(FileStretch file, ByteOrder order) throws IOException {
    return new WaveHeader(file, order).samples();
  }

  private FileDecoder samples() throws IOException {
    AudioFormat format = null;
    long longSize = SIZE_IN_DS64;
    long at = FIRST_CHUNK;
    for (int count = 0; count < MAX_CHUNKS; count++) {
      Chunk chunk = chunk(at);
      if (chunk.id().equals("fmt ")) {
        format = format(chunk.start());
      } else if (chunk.id().equals("ds64")) {
        longSize = bytes(chunk.start() + Long.BYTES, Long.BYTES).getLong();
      } else if (chunk.id().equals("data") && format != null) {
        long size = chunk.size() == SIZE_IN_DS64 ? longSize : chunk.size();
        long length = trueSize(new Chunk("data", chunk.start(), size)) / format.getFrameSize();
        return new PcmDecoder(file.slice(chunk.start(), file.size()).stream(), format, length);
      }
      at = chunk.next();
    }
    throw damaged();
  }

  private AudioFormat format(long at) throws IOException {
    ByteBuffer fields = bytes(at, FORMAT_BYTES);
    int tag = fields.getChar();
    int channels = fields.getChar();
    int rate = fields.getInt();
    fields.getInt(); // Bytes in a second.
    int frameSize = fields.getChar();
    int bits = fields.getChar();
    if (tag == EXTENSIBLE) {
      tag = bytes(at + SUBFORMAT_AT, Integer.BYTES).getInt();
    }
    Encoding encoding =
        switch (tag) {
          case PCM -> frameSize == channels ? Encoding.PCM_UNSIGNED : Encoding.PCM_SIGNED;
          case FLOAT -> Encoding.PCM_FLOAT;
          case A_LAW -> Encoding.ALAW;
          case MU_LAW -> Encoding.ULAW;
          default -> throw new UndecodableException("it is compressed WAV, of format " + tag);
        };
    boolean companded = tag == A_LAW || tag == MU_LAW;
    if (channels == 0
        || bits == 0
        || bits > frameSize / channels * Byte.SIZE
        || (companded && (bits != Byte.SIZE || frameSize != channels))) {
      throw damaged();
    }
    return new AudioFormat(
        encoding, rate, bits, channels, frameSize, rate, order == ByteOrder.BIG_ENDIAN);
  }

  /** The stated size is true if another chunk or a tag follows. If not, samples fill the file. */
  private long trueSize(Chunk data) throws IOException {
    long rest = file.size() - data.start();
    if (data.size() < 0 || data.size() > rest) {
      return rest;
    }
    boolean finished =
        rest - data.size() <= CHUNK_HEADER
            || isChunk(data.next())
            || isChunk(data.start() + data.size());
    return finished ? data.size() : rest;
  }

  private boolean isChunk(long at) throws IOException {
    Chunk chunk = chunk(at);
    return chunk.id().startsWith("ID3")
        || chunk.id().startsWith("TAG")
        || (chunk.id().matches("[\\w ]{4}") && chunk.start() + chunk.size() <= file.size());
  }

  private Chunk chunk(long at) throws IOException {
    ByteBuffer header = bytes(at, CHUNK_HEADER);
    String id = StandardCharsets.ISO_8859_1.decode(header.slice(0, Integer.BYTES)).toString();
    return new Chunk(id, at + CHUNK_HEADER, Integer.toUnsignedLong(header.getInt(Integer.BYTES)));
  }

  private ByteBuffer bytes(long at, int count) throws IOException {
    if (at + count > file.size()) {
      throw damaged();
    }
    return file.bytes(at, count).order(order);
  }

  private static UndecodableException damaged() {
    return new UndecodableException("its WAV header is damaged");
  }
}
