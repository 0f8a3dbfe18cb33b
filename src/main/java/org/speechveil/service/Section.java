package org.speechveil.service;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.speechveil.Internal;
import org.speechveil.io.BadInputException;

/**
 * A group of keys in a text that has the configuration's syntax, of which JSON is a part. Each
 * refusal is a {@link BadInputException} that names the file, the line and the key.
 */
@Internal
public final class Section {
  private final Config config;
  private final Optional<Path> file;
  private final Values values;

  private Section(Config config, Optional<Path> file) {
    this.config = config;
    this.file = file;
    values = new Values(config, file);
  }

  /** The top level of a text, and the file that it was read from. */
  public static Section parse(String text, Path file) {
    return new Section(ConfigText.parse(text, file.toString()), Optional.of(file));
  }

  /** Refuses any other key, which is most likely misspelt. */
  public Section only(String... keys) {
    for (String key : new TreeSet<>(config.root().keySet())) {
      if (!List.of(keys).contains(key)) {
        throw new BadInputException(
            "%s: %s is not a key here; the keys are: %s"
                .formatted(
                    ConfigText.place(config.root().getOrDefault(key, config.root()).origin()),
                    key.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "),
                    String.join(", ", keys)));
      }
    }
    return this;
  }

  /** What a reader makes of a key, or empty if the key is left out. */
  public <T> Optional<T> optional(String key, Function<String, T> reader) {
    return config.hasPath(key) ? Optional.of(reader.apply(key)) : Optional.empty();
  }

  public String text(String key) {
    return values.text(present(key));
  }

  /** A list; a single value is read as items with commas between them. */
  public List<String> texts(String key) {
    return values.texts(present(key));
  }

  public double number(String key, double least, double most) {
    return values.number(present(key), least, most);
  }

  public List<Double> numbers(String key, int count, double least, double most) {
    return values.numbers(present(key), count, least, most);
  }

  /** A file that is named under a key. A relative name starts from this file's folder. */
  public Path resolve(String key, String name) {
    return values.resolve(key, name);
  }

  public Section section(String key) {
    return inner(key, config.getValue(present(key)), "must be a group: " + key + " { ... }");
  }

  public List<Section> sections(String key) {
    String problem = "must be a list of groups: " + key + " = [ { ... }, { ... } ]";
    if (!(config.getValue(present(key)) instanceof ConfigList list)) {
      throw refuse(key, problem);
    }
    return list.stream().map(item -> inner(key, item, problem)).toList();
  }

  public BadInputException refuse(String key, String problem) {
    return values.refuse(key, problem);
  }

  private Section inner(String key, ConfigValue value, String problem) {
    if (value instanceof ConfigObject group) {
      return new Section(group.toConfig(), file);
    }
    throw refuse(key, problem);
  }

  private String present(String key) {
    if (!config.hasPath(key)) {
      throw new BadInputException(ConfigText.place(config.origin()) + ": " + key + " is missing");
    }
    return key;
  }
}
