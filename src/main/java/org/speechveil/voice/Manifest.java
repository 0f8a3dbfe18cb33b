package org.speechveil.voice;

import java.nio.file.Path;
import java.util.Locale;
import org.speechveil.io.KeyValueFile;
import org.speechveil.io.TextFiles;

/**
 * What a unit base says of itself.
 *
 * @param language the code of the pack that the announcer spoke
 * @param method how the units were found
 * @param synthetic whether the announcer was a speech synthesiser
 */
public record Manifest(
    String language,
    String method,
    boolean synthetic,
    String source,
    String credit,
    String licence) {
  static final String FILE = "manifest.txt";
  private static final int FORMAT = 1;

  static Manifest read(Path file) {
    KeyValueFile keys =
        KeyValueFile.parse(TextFiles.read(file, KeyValueFile.MAX_BYTES), file, FORMAT);
    keys.allowOnly("language", "method", "synthetic", "source", "credit", "licence");
    KeyValueFile.Entry language = keys.get("", "language");
    KeyValueFile.Entry synthetic = keys.get("", "synthetic");
    if (!language.value().matches("[A-Za-z0-9-]{2,20}")) {
      throw language.fault("language must be a code such as 'ru'");
    } else if (!synthetic.value().matches("(?i)yes|no")) {
      throw synthetic.fault("synthetic must be yes or no");
    }
    return new Manifest(
        language.value().toLowerCase(Locale.ROOT),
        keys.get("", "method").value(),
        synthetic.value().equalsIgnoreCase("yes"),
        keys.get("", "source").value(),
        keys.get("", "credit").value(),
        keys.get("", "licence").value());
  }

  String format() {
    return "# A Speechveil unit base.\n"
        + line("format", String.valueOf(FORMAT))
        + line("language", language)
        + line("method", method)
        + line("synthetic", synthetic ? "yes" : "no")
        + line("source", source)
        + line("credit", credit)
        + line("licence", licence);
  }

  private static String line(String key, String value) {
    return key + " = " + value.replaceAll("\\s+", " ") + "\n";
  }
}
