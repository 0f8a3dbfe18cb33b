package org.speechveil.language;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.nio.file.Path;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.io.BadInputException;

/** The Mandarin pack, with a stretch of either file overwritten, is refused or gives words. */
public final class TonalPackFuzz {
  private static final String RULES = PackFiles.of("zh").read(PackFiles.RULES);

  private static final String TABLES =
      """
      format = 2
      phrases = 0 1
      syntagmas = 0 1
      words = 0 1
      syllables = 0 1 1 1
      [syllables]
      mǎ = 1 1 1
      ài = 1 0 1
      """;

  private TonalPackFuzz() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    try {
      Rules rules = Rules.parse(PackFuzz.damaged(RULES, data), Path.of("rules"));
      Tables tables = Tables.parse(PackFuzz.damaged(TABLES, data), Path.of("tables"), rules);
      if (tables.syllables() != null) {
        tables.syllables().draw(new Word(rules), CryptoRandom.fromSeed(data.consumeInt()));
      }
      new TableDerivation(rules).add(data.consumeRemainingAsString());
    } catch (BadInputException expected) {
      return;
    }
  }
}
