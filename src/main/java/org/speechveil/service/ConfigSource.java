package org.speechveil.service;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.parser.ConfigDocument;
import com.typesafe.config.parser.ConfigDocumentFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.speechveil.Internal;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.io.Installation;
import org.speechveil.io.TextFiles;

/**
 * Where the configuration comes from, so that it can be read again.
 *
 * @param overrides {@code KEY=VALUE} texts, which win over the file
 */
public record ConfigSource(Optional<Path> file, List<String> overrides) {
  public ConfigSource {
    overrides = List.copyOf(overrides);
  }

  /** The file in /etc, to which an installed package keeps a link. A checkout has none. */
  public static Optional<Path> installedFile() {
    Path link = Installation.home().resolve("speechveil.conf");
    try {
      return Files.exists(link) ? Optional.of(link.toRealPath()) : Optional.empty();
    } catch (IOException e) {
      throw BadInputException.unreadable(link, e);
    }
  }

  /**
   * Reads and checks the settings.
   *
   * @throws BadInputException naming the file, the line and the key
   */
  public Configuration load() {
    return Configuration.read(new Values(merge(), file));
  }

  /**
   * The control socket. A daemon must stay within reach while its file is half edited, so a file
   * that cannot be parsed is passed over if a socket is found without it.
   */
  public Path socket() {
    try {
      return Configuration.socket(new Values(merge(), file));
    } catch (BadInputException e) {
      Path socket = new ConfigSource(Optional.empty(), overrides).load().socket();
      if (file.filter(Files::exists).isEmpty() || Files.notExists(socket)) {
        throw e;
      }
      return socket;
    }
  }

  /** Every setting in force, as sorted {@code key = value} lines that can be read back. */
  public List<String> show() {
    Config merged = merge();
    Configuration.read(new Values(merged, file));
    return lines(merged);
  }

  /**
   * Sets the level and the EQ in a file, to a tenth of a decibel, and keeps its other lines and its
   * comments. A missing file starts as a copy of the shipped one.
   */
  public static void saveCalibration(Path file, double levelDbfs, List<Double> eqDb) {
    save(
        file,
        List.of(
            "masker.level-dbfs=" + tenths(levelDbfs),
            "masker.eq-db=" + eqDb.stream().map(ConfigSource::tenths).toList()));
  }

  /**
   * Sets keys in a file, and keeps its other lines and its comments. A missing file starts as a
   * copy of the shipped one. Nothing is written unless the result is a valid configuration.
   *
   * @param assignments {@code KEY=VALUE} texts, each value as it is to stand in the file
   */
  @Internal
  public static void save(Path file, List<String> assignments) {
    String before = Files.exists(file) ? read(file) : ConfigText.shipped();
    ConfigText.merge(before, file.toString(), List.of());
    String after = edited(before, assignments);
    Config saved = ConfigText.merge(after, file.toString(), List.of());
    Configuration.read(new Values(saved, Optional.of(file)));
    if (!lines(saved).equals(lines(ConfigText.merge(before, file.toString(), assignments)))) {
      throw BadInputException.in(file, "cannot be edited as it is laid out; put one key on a line");
    }
    AtomicFiles.write(file, endingInNewline(after));
  }

  /** A text as a value for {@link #save} or an override. */
  @Internal
  public static String quoted(String text) {
    return ConfigUtil.quoteString(text);
  }

  /** A number as a value, to a tenth. */
  @Internal
  public static String tenths(double number) {
    return Values.plain(Math.round(number * 10) / 10.0);
  }

  /** The same source with more {@code KEY=VALUE} texts, which win over the earlier ones. */
  @Internal
  public ConfigSource with(List<String> more) {
    return new ConfigSource(file, Stream.concat(overrides.stream(), more.stream()).toList());
  }

  private Config merge() {
    return ConfigText.merge(
        file.map(ConfigSource::read).orElse(""), file.map(Path::toString).orElse(""), overrides);
  }

  /** A new key becomes a line at the end, unless braces enclose the whole text. */
  private static String edited(String text, List<String> assignments) {
    boolean braced = text.replaceAll("(?m)^\\h*(#|//).*", "").strip().startsWith("{");
    // Without a last line break, a new key would become part of a closing comment.
    ConfigDocument document = ConfigDocumentFactory.parseString(endingInNewline(text));
    String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    StringBuilder added = new StringBuilder();
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", 2);
      if (braced || document.hasPath(sides[0])) {
        document = document.withValueText(sides[0], sides[1]);
      } else {
        added.append(sides[0]).append(" = ").append(sides[1]).append(lineEnd);
      }
    }
    return document.render() + added;
  }

  private static List<String> lines(Config config) {
    return config.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(entry -> entry.getKey() + " = " + render(entry.getValue()))
        .toList();
  }

  private static String endingInNewline(String text) {
    return text.endsWith("\n") ? text : text + "\n";
  }

  private static String read(Path file) {
    return TextFiles.read(file, ConfigText.MAX_BYTES);
  }

  /** Quotes only what needs it, so that a value reads the same from a file and from --set. */
  private static String render(ConfigValue value) {
    String json = value.render(ConfigRenderOptions.concise());
    return json.replaceAll("(?<=^|[\\[,])\"([a-zA-Z][\\w-]*|-?\\d+(\\.\\d+)?)\"(?=$|[],])", "$1");
  }
}
