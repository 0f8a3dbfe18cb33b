package org.speechveil.language;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.nio.file.Path;
import org.speechveil.io.BadInputException;

/** The Kazakh pack, with a stretch of either file overwritten, is read or refused. */
public final class PackFuzz {
  private static final String RULES = PackFiles.of("kk").read(PackFiles.RULES);
  private static final String TABLES = PackFiles.of("kk").read(PackFiles.TABLES);

  private PackFuzz() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    try {
      Rules rules = Rules.parse(damaged(RULES, data), Path.of("rules"));
      Tables.parse(damaged(TABLES, data), Path.of("tables"), rules);
    } catch (BadInputException expected) {
      return;
    }
  }

  static String damaged(String text, FuzzedDataProvider data) {
    int from = data.consumeInt(0, text.length());
    int to = Math.min(text.length(), from + data.consumeInt(0, 40));
    return text.substring(0, from) + data.consumeString(20) + text.substring(to);
  }
}
