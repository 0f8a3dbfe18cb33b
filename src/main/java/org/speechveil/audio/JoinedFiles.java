package org.speechveil.audio;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.speechveil.audio.FileDecoder.UndecodableException;

/**
 * Finds the recordings in a file that was made by copying several end to end. A decoder would stop
 * after the first, or skip those of another rate, without a word.
 */
final class JoinedFiles {
  private static final int MAX_PARTS = 1000;

  private static final int RIFF_HEADER_BYTES = 8;
  private static final int ID3_HEADER_BYTES = 10;
  private static final int ID3_SIZE_AT = 6;
  private static final int ID3_SIZE_BITS = 7;
  private static final int MAX_ID3_TAGS = 8;

  /** The magic word, and the header of the stream's description as first or as only block. */
  private static final List<String> FLAC_STARTS = List.of("fLaC\0\0\0\42", "fLaC\200\0\0\42");

  /** Where one recording ends and where the next starts, which is the file's end if none does. */
  private record Seam(long end, long next) {
    Seam(long at) {
      this(at, at);
    }
  }

  private JoinedFiles() {}

  /** The recordings, without any ID3 tags before them. Most files hold one. */
  static List<FileStretch> parts(FileStretch file) throws IOException {
    List<FileStretch> parts = new ArrayList<>();
    FileStretch rest = file.slice(afterTags(file, 0), file.size());
    do {
      if (parts.size() == MAX_PARTS) {
        throw new UndecodableException("it is joined from over " + MAX_PARTS + " recordings");
      }
      Seam seam = firstSeam(rest);
      parts.add(rest.slice(0, seam.end));
      rest = rest.slice(seam.next, rest.size());
    } while (rest.size() > 0);
    return parts;
  }

  private static Seam firstSeam(FileStretch file) throws IOException {
    if (file.has("RIFF", 0)) {
      return new Seam(nextWave(file));
    } else if (file.has("fLaC", 0)) {
      return new Seam(nextFlac(file));
    }
    Mp3Frame first = Mp3Frame.at(file, 0);
    return first.isValid() ? mp3Seam(file, first) : new Seam(file.size());
  }

  private static long nextWave(FileStretch file) throws IOException {
    int stated = file.bytes(Integer.BYTES, Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).getInt();
    long end = RIFF_HEADER_BYTES + Integer.toUnsignedLong(stated);
    for (long at = end; at <= end + 1; at++) { // An odd size may be padded.
      if (file.has("RIFF", at) && file.has("WAVE", at + RIFF_HEADER_BYTES)) {
        return at;
      }
    }
    return file.size();
  }

  private static long nextFlac(FileStretch file) throws IOException {
    for (long at = 1; at < file.size(); at++) {
      if (file.byteAt(at) == 'f'
          && (file.has(FLAC_STARTS.get(0), at) || file.has(FLAC_STARTS.get(1), at))) {
        return at;
      }
    }
    return file.size();
  }

  /**
   * A recording starts with a frame of another format, or with an encoder's tag. Tags after its
   * last frame are cut off, because JLayer drops a frame that they follow.
   */
  private static Seam mp3Seam(FileStretch file, Mp3Frame first) throws IOException {
    long end = first.bytes();
    long at = end;
    while (at < file.size()) {
      at = afterTags(file, at);
      Mp3Frame frame = Mp3Frame.at(file, at);
      if (!frame.isValid()) {
        at++;
      } else if (frame.hasFormatOf(first) && !frame.holdsEncoderTag(file, at)) {
        at += frame.bytes();
        end = at;
      } else if (frame.startsRun(file, at)) {
        return new Seam(end, at);
      } else {
        at++;
      }
    }
    return new Seam(end, file.size());
  }

  private static long afterTags(FileStretch file, long from) throws IOException {
    long at = from;
    for (int tags = 0; tags < MAX_ID3_TAGS && isTag(file, at); tags++) {
      long size = 0;
      for (int i = ID3_SIZE_AT; i < ID3_HEADER_BYTES; i++) {
        size = size << ID3_SIZE_BITS | file.byteAt(at + i);
      }
      at += ID3_HEADER_BYTES + size;
    }
    return at;
  }

  private static boolean isTag(FileStretch file, long at) throws IOException {
    return file.has("ID3", at) && file.byteAt(at + 3) <= 4; // The version: ID3v2.2 to 2.4.
  }
}
