package org.speechveil.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.speechveil.Internal;
import org.speechveil.echo.PathBaseline;
import org.speechveil.io.BadInputException;
import org.speechveil.pipeline.Baseline;

/** The stored form of a baseline. */
@Internal
public final class BaselineText {
  private static final int VERSION = 1;
  private static final String UNKNOWN = "unknown";
  private static final String NUMBER = "-?\\d{1,4}(?:\\.\\d{1,3})?";
  private static final Pattern HEADER = Pattern.compile("speechveil-baseline (\\d{1,9}) ");

  private static final Pattern ROOM =
      Pattern.compile(
          "delay-millis (%s) noise-dbfs((?: (?:%1$s|%s)){%d}) "
              .formatted(NUMBER, UNKNOWN, Baseline.OCTAVES));

  private static final Pattern PATH =
      Pattern.compile(
          "loudspeaker (\\d{1,2}) (?:gain-db (%s) treble-db (%1$s)|%s) "
              .formatted(NUMBER, UNKNOWN));

  /** No card and room give a gain outside this, and far beyond it the arithmetic fails. */
  private static final double MOST_DB = 200;

  private BaselineText() {}

  public static String format(Baseline baseline) {
    StringBuilder text = new StringBuilder("speechveil-baseline " + VERSION + "\n");
    text.append("delay-millis ").append(tenths(baseline.delayMillis())).append('\n');
    text.append(
        baseline.noiseDbfs().stream()
            .map(BaselineText::tenths)
            .collect(Collectors.joining(" ", "noise-dbfs ", "\n")));
    for (int channel = 0; channel < baseline.paths().size(); channel++) {
      String path =
          baseline
              .paths()
              .get(channel)
              .map(p -> "gain-db " + tenths(p.gainDb()) + " treble-db " + tenths(p.trebleDb()))
              .orElse(UNKNOWN);
      text.append("loudspeaker ").append(channel + 1).append(' ').append(path).append('\n');
    }
    return text.append("end\n").toString();
  }

  /**
   * Reads what {@link #format} wrote. The last word shows that no loudspeaker has been torn off.
   *
   * @throws BadInputException if it is torn, or from a newer version
   */
  public static Baseline parse(String text) {
    String words = text.replaceAll("[\\s\\h]+", " ").strip().toLowerCase(Locale.ROOT);
    Matcher header = expect(HEADER, words, 0);
    if (Integer.parseInt(header.group(1)) > VERSION) {
      throw new BadInputException("written by a newer Speechveil, in format " + header.group(1));
    }
    Matcher room = expect(ROOM, words, header.end());
    List<Optional<PathBaseline>> paths = new ArrayList<>();
    int at = room.end();
    while (!words.substring(at).equals("end")) {
      Matcher path = expect(PATH, words, at);
      if (Integer.parseInt(path.group(1)) != paths.size() + 1) {
        throw damaged();
      }
      paths.add(
          path.group(2) == null
              ? Optional.empty()
              : Optional.of(new PathBaseline(decibels(path.group(2)), decibels(path.group(3)))));
      at = path.end();
    }
    List<Double> noise =
        Arrays.stream(room.group(2).strip().split(" ", -1))
            .map(word -> word.equals(UNKNOWN) ? Double.NaN : decibels(word))
            .toList();
    return new Baseline(paths, Double.parseDouble(room.group(1)), noise);
  }

  private static Matcher expect(Pattern pattern, String words, int at) {
    Matcher matcher = pattern.matcher(words).region(at, words.length());
    if (!matcher.lookingAt()) {
      throw damaged();
    }
    return matcher;
  }

  private static double decibels(String word) {
    double db = Double.parseDouble(word);
    if (Math.abs(db) > MOST_DB) {
      throw damaged();
    }
    return db;
  }

  private static String tenths(double number) {
    return Double.isFinite(number) ? String.format(Locale.ROOT, "%.1f", number) : UNKNOWN;
  }

  private static BadInputException damaged() {
    return new BadInputException("torn or damaged");
  }
}
