package org.speechveil.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Lines of {@code key = value} under optional {@code [section]} headings, with {@code #} comment
 * lines: the syntax of language packs and of a unit base's manifest.
 */
public final class KeyValueFile {
  /** The largest file of this kind. */
  public static final int MAX_BYTES = 256 << 10;

  /** One line. The key is in lower case, with single spaces. */
  public record Entry(Path file, int line, String key, String value) {
    /** The value, split at spaces. */
    public List<String> words() {
      return split(value);
    }

    /** The value as a whole number within a range. */
    public int integer(int least, int most) {
      if (!value.matches("\\d{1,9}")
          || Integer.parseInt(value) < least
          || Integer.parseInt(value) > most) {
        throw fault(
            key
                + " must be a whole number from "
                + least
                + " to "
                + most
                + ", not '"
                + value
                + "'");
      }
      return Integer.parseInt(value);
    }

    /** An error that points at this line. */
    public BadInputException fault(String problem) {
      return BadInputException.at(file, line, problem);
    }
  }

  private final Path file;
  private final Map<String, Map<String, Entry>> sections = new LinkedHashMap<>();

  private KeyValueFile(Path file) {
    this.file = file;
  }

  /**
   * Parses a file whose {@code format} key must be at most {@code newestFormat}.
   *
   * @param headings the sections that may follow the keys at the top, whose section is ""
   */
  public static KeyValueFile parse(String text, Path file, int newestFormat, String... headings) {
    KeyValueFile parsed = new KeyValueFile(file);
    String section = "";
    Iterator<String> lines = text.lines().iterator();
    for (int line = 1; lines.hasNext(); line++) {
      String content = lines.next().replaceAll("\\h+", " ").strip();
      if (content.startsWith("[") && content.endsWith("]")) {
        parsed.requireFormat(newestFormat);
        section = content.substring(1, content.length() - 1).toLowerCase(Locale.ROOT);
        if (!List.of(headings).contains(section)) {
          throw BadInputException.at(file, line, "unknown section " + content);
        }
      } else if (!content.isEmpty() && !content.startsWith("#")) {
        parsed.add(section, content, line);
      }
    }
    parsed.requireFormat(newestFormat);
    return parsed;
  }

  /** The words of a text. */
  public static List<String> split(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
  }

  /** A section's entries, in order; none if it is absent. */
  public List<Entry> section(String name) {
    return new ArrayList<>(sections.getOrDefault(name, Map.of()).values());
  }

  /** An entry that may be absent. */
  public Optional<Entry> find(String section, String key) {
    return Optional.ofNullable(sections.getOrDefault(section, Map.of()).get(key));
  }

  /** An entry that must be there. */
  public Entry get(String section, String key) {
    String place = section.isEmpty() ? "" : " under [" + section + "]";
    return find(section, key)
        .orElseThrow(() -> BadInputException.in(file, "the key '" + key + "' is missing" + place));
  }

  /** Refuses any other key at the top of the file, which is likely a slip of the hand. */
  public void allowOnly(String... keys) {
    for (Entry entry : section("")) {
      if (!entry.key.equals("format") && !List.of(keys).contains(entry.key)) {
        throw entry.fault(
            "unknown key '" + entry.key + "'; the keys are " + String.join(", ", keys));
      }
    }
  }

  private void add(String section, String content, int line) {
    int equals = content.indexOf('=');
    if (equals < 1) {
      throw BadInputException.at(file, line, "expected 'key = value'");
    }
    String key = content.substring(0, equals).strip().toLowerCase(Locale.ROOT);
    Entry entry = new Entry(file, line, key, content.substring(equals + 1).strip());
    if (sections.computeIfAbsent(section, name -> new LinkedHashMap<>()).put(key, entry) != null) {
      throw entry.fault("'" + key + "' is given twice");
    }
  }

  private void requireFormat(int newest) {
    Entry format = get("", "format");
    if (format.integer(1, 999_999) > newest) {
      throw format.fault(
          "format " + format.value + " is newer than this program reads; upgrade Speechveil");
    }
  }
}
