package org.speechveil.service;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.io.BadInputException;

/**
 * The syntax of the configuration: HOCON, less includes (which can fetch a URL) and substitutions
 * (which can swell without bound). The shipped file is both the defaults and the list of keys.
 */
final class ConfigText {
  static final int MAX_BYTES = 256 << 10;

  private static final String OVERRIDE = "--set";

  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?<![\\w.-])([\\w.-]++)\\s*+[=:]\\s*+([-+−]?\\d++),(\\d++)");

  private static final Config DEFAULTS = parse(shipped(), "the defaults");

  private ConfigText() {}

  /** The shipped file, with every key, its default and its comment. */
  static String shipped() {
    try (InputStream in = ConfigText.class.getResourceAsStream("/speechveil.conf")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("the program's jar is damaged; install it again", e);
    }
  }

  /** Every key: from the last {@code KEY=VALUE} that has it, else the text, else the defaults. */
  static Config merge(String text, String origin, List<String> overrides) {
    Config merged = known(parse(text, origin)).withFallback(DEFAULTS);
    for (String override : overrides) {
      merged = known(override(override)).withFallback(merged);
    }
    return merged;
  }

  /** Where a value was written, as {@code file:line}. */
  static String place(ConfigOrigin origin) {
    return origin.description().replaceFirst(": (\\d+)(-\\d+)?$", ":$1");
  }

  static Config parse(String text, String origin) {
    ConfigParseOptions options =
        ConfigParseOptions.defaults()
            .setOriginDescription(origin)
            .setIncluder(new NoIncludes(origin));
    try {
      Config config = ConfigFactory.parseString(text, options);
      if (!config.isResolved()) {
        throw new BadInputException(origin + ": ${...} and += are not supported; write the value");
      }
      return config;
    } catch (ConfigException e) {
      throw syntaxError(text, origin, e);
    } catch (StackOverflowError e) {
      throw new BadInputException(origin + ": brackets or keys are nested too deeply", e);
    }
  }

  private static BadInputException syntaxError(String text, String origin, ConfigException error) {
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).split("#|//", 2)[0].strip();
      Matcher comma = DECIMAL_COMMA.matcher(line);
      if (line.endsWith("=")) {
        return new BadInputException(origin + ":" + (i + 1) + ": " + line + " needs a value");
      } else if (comma.find()) {
        return new BadInputException(
            "%s:%d: %s has a decimal comma; write %s.%s"
                .formatted(origin, i + 1, comma.group(1), comma.group(2), comma.group(3)));
      }
    }
    ConfigOrigin where = error.origin();
    String message = String.valueOf(error.getMessage());
    String problem = where == null ? message : message.replace(where.description() + ": ", "");
    int advice = problem.indexOf(" (if you");
    return new BadInputException(
        (where == null ? origin : place(where))
            + ": "
            + (advice < 0 ? problem : problem.substring(0, advice))
            + "; write key = value, with double quotes around a value that has : , or #",
        error);
  }

  /** A value on the command line is taken as it stands, since the shell has done the quoting. */
  private static Config override(String assignment) {
    String[] sides = assignment.split("=", 2);
    if (sides.length < 2 || !sides[0].strip().matches("[\\w-]+(\\.[\\w-]+){0,8}")) {
      throw new BadInputException(OVERRIDE + " takes KEY=VALUE, not \"" + assignment + "\"");
    }
    String value = sides[1].strip();
    Object parsed =
        value.startsWith("[") || value.startsWith("\"")
            ? parse("value = " + value, OVERRIDE).root().unwrapped().get("value")
            : value;
    return ConfigValueFactory.fromAnyRef(parsed, OVERRIDE).atPath(sides[0].strip());
  }

  private static Config known(Config config) {
    requireKnown(config.root(), DEFAULTS.root(), "");
    return config;
  }

  private static void requireKnown(ConfigObject given, ConfigObject known, String prefix) {
    for (String name : new TreeSet<>(given.keySet())) {
      ConfigValue value = Objects.requireNonNull(given.get(name));
      ConfigValue model = known.get(name);
      String subject = place(firstLeaf(value).origin()) + ": " + prefix + name;
      if (model == null) {
        throw new BadInputException(subject + " is not a setting; " + choices(known, prefix));
      } else if (model instanceof ConfigObject group) {
        if (!(value instanceof ConfigObject inner)) {
          throw new BadInputException(
              subject + " is a group of settings; " + choices(group, prefix + name + "."));
        }
        requireKnown(inner, group, prefix + name + ".");
      } else if (value instanceof ConfigObject || value.valueType() == ConfigValueType.NULL) {
        throw new BadInputException(subject + " needs a value, such as " + model.unwrapped());
      }
    }
  }

  /** A group's own origin may be a merger of several places; a value has one. */
  private static ConfigValue firstLeaf(ConfigValue value) {
    ConfigValue leaf = value;
    while (leaf instanceof ConfigObject group && !group.isEmpty()) {
      leaf = group.values().iterator().next();
    }
    return leaf;
  }

  private static String choices(ConfigObject group, String prefix) {
    return (prefix.isEmpty() ? "the top level" : prefix.substring(0, prefix.length() - 1))
        + " has: "
        + String.join(", ", new TreeSet<>(group.keySet()));
  }

  private record NoIncludes(String origin)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw new BadInputException(origin + ": include is not supported; keep one file");
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      return include(context, what);
    }
  }
}
