package org.speechveil.audio;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.speechveil.audio.FileDecoder.UndecodableException;
import org.speechveil.io.BadInputException;

/** Chooses a built-in decoder by a file's first bytes. Its name counts for nothing. */
final class FileDecoders {
  private static final int HEAD_BYTES = 12;

  /** U+FFFD in UTF-8, which a tool for text puts in place of half the bytes of a recording. */
  private static final String REPLACEMENT = "\357\277\275";

  private static final int TEXT_CHECK_BYTES = 1024;
  private static final int MAX_REPLACEMENTS = 64;

  private FileDecoders() {}

  static FileDecoder open(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file);
    try {
      FileStretch whole = new FileStretch(channel);
      if (whole.text(0, TEXT_CHECK_BYTES).split(REPLACEMENT, -1).length > MAX_REPLACEMENTS) {
        throw BadInputException.in(file, "damaged by being copied as text; copy it as binary");
      }
      return new JoinedDecoder(channel, JoinedFiles.parts(whole));
    } catch (IOException | BadInputException e) {
      channel.close();
      throw e;
    }
  }

  /** A decoder for one recording of an open file. It holds nothing that needs closing. */
  static FileDecoder open(FileStretch part) throws IOException {
    String head = part.text(0, HEAD_BYTES);
    if (head.endsWith("WAVE")) {
      boolean bigEndian = head.startsWith("RIFX");
      return WaveHeader.open(part, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    } else if (head.startsWith("fLaC")) {
      return new FlacDecoder(part.stream());
    } else if (head.startsWith("FORM") && head.endsWith("AIFF")) {
      return PcmDecoder.ofJavaSound(part.stream(), "AIFF");
    } else if (head.startsWith(SphereHeader.MAGIC)) {
      return SphereHeader.open(part);
    } else if (head.charAt(0) == 0xFF && (head.charAt(1) & 0xE6) == 0xE2) { // Sync, layer III.
      return new Mp3Decoder(part.stream());
    }
    throw new UndecodableException(whatElse(head));
  }

  private static String whatElse(String head) {
    if (head.startsWith("ftyp", 4)) {
      return "it is M4A, MP4 or 3GP";
    } else if (head.startsWith("OggS")) {
      return "it is Ogg or Opus";
    } else if (head.startsWith("#!AMR")) {
      return "it is AMR";
    } else if (head.endsWith("AIFC")) {
      return "it is AIFF-C";
    }
    return head.startsWith("RIFF") && !head.endsWith("AVI ")
        ? "its WAV header is damaged"
        : "it is not WAV, AIFF, FLAC or MP3";
  }
}
