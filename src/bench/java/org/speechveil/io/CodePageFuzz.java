package org.speechveil.io;

import java.nio.file.Path;

/** Any bytes are read in some code page, or refused. */
public final class CodePageFuzz {
  private CodePageFuzz() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      CodePages.decode(bytes, Path.of("fuzz"));
    } catch (BadInputException expected) {
      return;
    }
  }
}
