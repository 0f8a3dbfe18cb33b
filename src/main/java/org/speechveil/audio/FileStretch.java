package org.speechveil.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/** A run of an open file's bytes, addressed from its own start. One thread may use it. */
final class FileStretch {
  private static final int WINDOW_BYTES = 1 << 13;

  private final FileChannel file;
  private final long start;
  private final long size;

  /** The bytes around the last one asked for, so that a scan need not call the system for each. */
  private ByteBuffer window = ByteBuffer.allocate(0);

  private long windowAt;

  FileStretch(FileChannel file) throws IOException {
    this(file, 0, file.size());
  }

  private FileStretch(FileChannel file, long start, long size) {
    this.file = file;
    this.start = start;
    this.size = size;
  }

  long size() {
    return size;
  }

  /** The bytes from one place up to another, or as many of them as there are. */
  FileStretch slice(long from, long to) {
    return new FileStretch(file, start + from, Math.max(0, Math.min(to, size) - from));
  }

  /** A byte, from 0 to 255; 0 past the end. */
  int byteAt(long at) throws IOException {
    if (at < windowAt || at >= windowAt + window.limit()) {
      window = bytes(at, WINDOW_BYTES);
      windowAt = at;
    }
    return window.get((int) (at - windowAt)) & 0xFF;
  }

  /** Whether these bytes, given as characters, lie at a place. */
  boolean has(String signature, long at) throws IOException {
    for (int i = 0; i < signature.length(); i++) {
      if (byteAt(at + i) != signature.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Some bytes, with zeros for those past the end. */
  ByteBuffer bytes(long at, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count);
    file.read(bytes.limit((int) Math.max(0, Math.min(count, size - at))), start + at);
    return bytes.clear();
  }

  /** The same, with a character for each byte. */
  String text(long at, int count) throws IOException {
    return new String(bytes(at, count).array(), StandardCharsets.ISO_8859_1);
  }

  /** All the bytes, in a stream that supports marks. Closing it leaves the file open. */
  InputStream stream() {
    return new BufferedInputStream(new Stream());
  }

  private final class Stream extends InputStream {
    private long at;

    @Override
    public int read() throws IOException {
      return at < size ? byteAt(at++) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (at >= size) {
        return -1;
      }
      ByteBuffer room = ByteBuffer.wrap(into, offset, (int) Math.min(length, size - at));
      int count = file.read(room, start + at);
      at += Math.max(0, count);
      return count;
    }
  }
}
