package org.speechveil.recognise;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.speechveil.enrol.Progress;
import org.speechveil.io.BadInputException;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.Transcriber;

/** Any word list becomes a vocabulary, or is refused with a message. */
public final class WordListFuzz {
  private static final LanguagePack PACK = LanguagePack.load("ru");

  private WordListFuzz() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String text = new String(bytes, Charset.forName("windows-1251"));
    try {
      new Vocabulary(
          WordList.parse(text, Path.of("words")),
          new TemplateRows(PACK),
          new Transcriber(PACK),
          word -> {},
          Progress.silent());
    } catch (BadInputException refused) {
      // A clear refusal is a right answer.
    }
  }
}
