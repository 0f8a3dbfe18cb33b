package org.speechveil.language;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.speechveil.io.BadInputException;
import org.speechveil.io.KeyValueFile;
import org.speechveil.io.TextFiles;

/** Where a pack's files are: inside the program for a shipped code, or else in a folder. */
record PackFiles(Path folder, boolean shipped) {
  static final String RULES = "pack.txt";
  static final String TABLES = "tables.txt";
  static final String SCRIPT = "script.txt";
  private static final List<String> SHIPPED = List.of("be", "en", "kk", "pl", "ru", "zh");

  /** These codes always mean the shipped packs. A user's folder named as one of the rest wins. */
  private static final List<String> RESERVED = List.of("en", "kk", "ru");

  static PackFiles of(String codeOrPath) {
    String code = codeOrPath.toLowerCase(Locale.ROOT);
    if (RESERVED.contains(code)
        || (SHIPPED.contains(code) && !Files.exists(Path.of(codeOrPath, RULES)))) {
      return new PackFiles(Path.of(code), true);
    }
    String problem =
        "no language pack '%s'; give %s, or a folder that holds %s"
            .formatted(codeOrPath, String.join(", ", SHIPPED), RULES);
    try {
      if (Files.exists(Path.of(codeOrPath, RULES))) {
        return new PackFiles(Path.of(codeOrPath), false);
      }
    } catch (InvalidPathException e) {
      throw new BadInputException(problem, e);
    }
    throw new BadInputException(problem);
  }

  Rules rules() {
    return Rules.parse(read(RULES), folder.resolve(RULES));
  }

  /**
   * The text of the rules, for a copy. If it states format 1 and uses more, the copy states 2, so
   * that an older program asks to be upgraded instead of finding faults in it.
   */
  String rulesToStore() {
    String text = read(RULES);
    return rules().neededFormat() == 1
        ? text
        : text.replaceFirst("(?im)(?<key>^\\h*format\\h*=\\h*)1\\b", "${key}2");
  }

  /** The reading script, which a pack need not have. */
  Optional<String> script() {
    return shipped || Files.exists(folder.resolve(SCRIPT))
        ? Optional.of(read(SCRIPT))
        : Optional.empty();
  }

  String read(String name) {
    if (!shipped) {
      return TextFiles.read(folder.resolve(name), KeyValueFile.MAX_BYTES);
    }
    try (InputStream in = PackFiles.class.getResourceAsStream(folder + "/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw BadInputException.unreadable(folder.resolve(name), e);
    }
  }
}
