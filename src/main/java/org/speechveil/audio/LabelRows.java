package org.speechveil.audio;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.io.BadInputException;

/**
 * The formats with two numbers and a text on each line. Festival has an end time and a colour, HTK
 * a start and an end in units of 100 ns, TIMIT the same in samples, and Audacity in seconds.
 */
final class LabelRows {
  /** A number as people save it, with a decimal point or comma. */
  static final String NUMBER = "[-+]?(?:\\d++(?:[.,]\\d*+)?|[.,]\\d++)(?:[eE][-+]?\\d{1,3})?";

  private static final Pattern ROW =
      Pattern.compile("(" + NUMBER + ")\\h++(" + NUMBER + ")(?:\\h++(.*+))?", Pattern.DOTALL);
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  static final double MAX_SECONDS = 86_400;

  /** {@code counted} says that neither number is written with decimals. */
  private record Row(int line, double first, double second, boolean counted, String text) {}

  private LabelRows() {}

  static List<Label> parse(String text, Path file, LabelClock clock) {
    List<Row> rows = new ArrayList<>();
    int headerLines = festivalHeaderLines(text);
    Iterator<String> lines = text.lines().iterator();
    for (int line = 1; lines.hasNext(); line++) {
      String content = lines.next().strip();
      // Audacity puts a label's frequency range on a line that starts with a backslash.
      if (line > headerLines && !content.isEmpty() && !content.startsWith("\\")) {
        rows.add(row(content, file, line));
        requireFew(rows.size(), file);
      }
    }
    boolean festival = headerLines > 0 || hasOneColour(rows);
    double unitsPerSecond = festival ? 1 : unitsPerSecond(rows, clock);
    List<Label> labels = new ArrayList<>();
    double previousEnd = 0;
    for (Row row : rows) {
      Label label =
          festival ? new Label(previousEnd, row.first, row.text) : span(row, unitsPerSecond);
      labels.add(checked(label, file, row.line));
      previousEnd = label.end();
    }
    return labels;
  }

  static double number(String text) {
    return Double.parseDouble(text.replace(',', '.')) + 0.0; // Adding zero turns −0 into 0.
  }

  static void requireFew(int count, Path file) {
    if (count > LabelFiles.MAX_LABELS) {
      throw BadInputException.in(
          file, "more than the limit of " + LabelFiles.MAX_LABELS + " labels; split the recording");
    }
  }

  static Label checked(Label label, Path file, int line) {
    if (label.start() < 0 || label.end() > MAX_SECONDS) {
      throw BadInputException.at(file, line, "a time must lie between 0 and 24 hours");
    } else if (label.end() < label.start()) {
      throw BadInputException.at(
          file, line, "the label ends at " + label.end() + " s, before its start " + label.start());
    }
    return label;
  }

  /** Festival's header ends with a line that holds only a hash. */
  private static int festivalHeaderLines(String text) {
    return text.lines().limit(100).map(String::strip).toList().indexOf("#") + 1;
  }

  private static Row row(String content, Path file, int line) {
    Matcher row = ROW.matcher(content);
    if (!row.matches()) {
      throw BadInputException.at(
          file,
          line,
          "expected two numbers and a label; Festival, HTK, TIMIT, Audacity and TextGrid files are read");
    }
    String text = row.group(3) == null ? "" : row.group(3);
    boolean counted = DIGITS.matcher(row.group(1) + row.group(2)).matches();
    return new Row(line, number(row.group(1)), number(row.group(2)), counted, text);
  }

  /** A Festival file that has lost its header still shows one whole number down a column. */
  private static boolean hasOneColour(List<Row> rows) {
    return rows.size() > 2
        && rows.stream().allMatch(row -> row.second == rows.get(0).second && row.second % 1 == 0);
  }

  private static double unitsPerSecond(List<Row> rows, LabelClock clock) {
    boolean counted =
        rows.stream().allMatch(Row::counted)
            || (rows.stream().allMatch(row -> row.first % 1 == 0 && row.second % 1 == 0)
                && rows.stream().anyMatch(row -> row.second > MAX_SECONDS));
    return counted ? clock.unitsPerSecond(rows.stream().map(row -> span(row, 1)).toList()) : 1;
  }

  private static Label span(Row row, double unitsPerSecond) {
    // In HTK a score and a word may follow the name.
    boolean htk = unitsPerSecond == LabelClock.HTK_TICKS_PER_SECOND;
    String name = htk ? row.text.split("\\h", 2)[0] : row.text;
    return new Label(row.first / unitsPerSecond, row.second / unitsPerSecond, name);
  }
}
