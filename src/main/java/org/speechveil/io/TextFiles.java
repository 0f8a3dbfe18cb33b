package org.speechveil.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;

/**
 * The one place where text files are decoded. It takes UTF-8 and UTF-16, with or without a
 * byte-order mark, and the code pages that can be told from the text, with any line ends.
 */
public final class TextFiles {
  /** The largest text file that is read. */
  public static final int MAX_BYTES = 16 << 20;

  /** The byte-order mark, the soft hyphen, the zero-width space, and DOS's end of file. */
  private static final List<String> INVISIBLE = List.of("\uFEFF", "\u00AD", "\u200B", "\u001A");

  private TextFiles() {}

  /** The file's lines, without their ends. */
  public static List<String> lines(Path file) {
    return read(file).lines().toList();
  }

  /** The file's text in composed form (NFC), with {@code \n} line ends and no byte-order mark. */
  public static String read(Path file) {
    return read(file, MAX_BYTES);
  }

  /** As {@link #read(Path)}, for a format whose files are never larger than {@code maxBytes}. */
  public static String read(Path file, int maxBytes) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = Files.size(file) > maxBytes ? null : in.readNBytes(maxBytes + 1);
      if (bytes == null || bytes.length > maxBytes) {
        throw BadInputException.in(file, "larger than the limit of " + (maxBytes >> 10) + " KiB");
      }
      return decode(bytes, file);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  private static String decode(byte[] bytes, Path file) {
    Charset charset = unicodeForm(bytes);
    String text = new String(bytes, charset);
    if (text.indexOf('\0') >= 0 || text.startsWith("{\\rtf") || text.startsWith("%PDF-")) {
      throw BadInputException.in(file, "not text, or not plain text; save it as text in UTF-8");
    } else if (text.indexOf('\uFFFD') >= 0 && !isValid(bytes, charset)) {
      if (!charset.equals(StandardCharsets.UTF_8) || text.startsWith("\uFEFF")) {
        throw BadInputException.in(file, "damaged " + charset + " text; save it as UTF-8");
      }
      text = CodePages.decode(bytes, file);
    }
    for (String invisible : INVISIBLE) {
      text = text.replace(invisible, "");
    }
    text = text.replace("\r\n", "\n").replace('\r', '\n');
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static Charset unicodeForm(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (mark == 0xFFFE || looksLikeUtf16(bytes, 1)) {
      return StandardCharsets.UTF_16LE;
    } else if (mark == 0xFEFF || looksLikeUtf16(bytes, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /** Latin and Cyrillic characters have a high byte of at most 4, which other text never has. */
  private static boolean looksLikeUtf16(byte[] bytes, int highByte) {
    int small = 0;
    for (int i = highByte; i < bytes.length; i += 2) {
      small += (bytes[i] & 0xFF) <= 4 ? 1 : 0;
    }
    return small > bytes.length / 4;
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
