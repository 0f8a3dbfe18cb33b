package org.speechveil.enrol;

import java.nio.charset.StandardCharsets;

/** Any text must split into sentences of bounded length. */
public final class SentencesFuzz {
  private SentencesFuzz() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    for (String sentence : SentenceSplitter.split(new String(bytes, StandardCharsets.UTF_8))) {
      if (sentence.isBlank() || sentence.length() > SentenceSplitter.MAX_LETTERS) {
        throw new AssertionError("a sentence of " + sentence.length() + " letters");
      }
    }
  }
}
