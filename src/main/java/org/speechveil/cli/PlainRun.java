package org.speechveil.cli;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.speechveil.gate.Mode;
import org.speechveil.service.ConfigSource;

/**
 * Reads a plain call of {@code run} without picocli, whose reflection costs a third of the time
 * from launch to sound and stays in the daemon's memory. Anything else, and every mistake, is left
 * to picocli and {@link RunCommand}, which define the options.
 */
final class PlainRun {
  private final Set<String> seen = new HashSet<>();
  private final List<String> overrides = new ArrayList<>();
  private @Nullable Path file;
  private @Nullable Mode mode;

  private PlainRun() {}

  static Optional<Launch> read(String... args) {
    Deque<String> words = new ArrayDeque<>(List.of(args));
    PlainRun run = new PlainRun();
    boolean plain = "run".equals(words.poll());
    while (plain && !words.isEmpty()) {
      plain = run.takeOption(words);
    }
    return plain ? Optional.of(run.launch()) : Optional.empty();
  }

  private boolean takeOption(Deque<String> words) {
    String[] sides = words.remove().split("=", 2);
    String name = sides[0];
    if (!seen.add(name) && !name.equals("--set")) {
      return false;
    } else if (name.equals("--pipe") || name.equals("--wait-for-cards")) {
      return sides.length == 1;
    }
    String value = sides.length == 2 ? sides[1] : words.poll();
    return value != null && !value.isEmpty() && !value.startsWith("-") && take(name, value);
  }

  private boolean take(String name, String value) {
    if (name.equals("--set")) {
      return overrides.add(value);
    } else if (name.equals("--config")) {
      file = Path.of(value);
      return true;
    }
    for (Mode choice : Mode.values()) {
      mode = choice.name().equalsIgnoreCase(value) ? choice : mode;
    }
    return name.equals("--mode") && mode != null;
  }

  private Launch launch() {
    return new Launch(
        new ConfigSource(Optional.ofNullable(file).or(ConfigSource::installedFile), overrides),
        Optional.ofNullable(mode),
        seen.contains("--pipe"),
        seen.contains("--wait-for-cards"));
  }
}
