package org.speechveil.voice;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.BadInputException;
import org.speechveil.language.Allophone;

/** A base's {@code index.tsv}: a line for each take, saying where in which WAV file it lies. */
final class UnitIndex {
  static final String FILE = "index.tsv";
  static final String HEADING = "unit\tfile\tstart\tlength\tlead\ttail\tpitch\tL-before\tL-after\n";
  static final int MAX_UNITS = 30_000;
  static final int MAX_BYTES = 4 << 20;

  private static final Pattern SPACE = Pattern.compile("\\h+");
  private static final Pattern WAV_NAME =
      Pattern.compile("(?i)[\\p{L}\\p{N}_][^/\\\\]{0,99}\\.wav");
  private static final int COLUMNS = 9;
  private static final char NO_BREAK_SPACE = 0xA0;

  /** Positions are in samples. */
  record Row(int line, Unit.Entry entry, String file, int start, int length) {
    String format() {
      return String.format(
          Locale.ROOT,
          "%s\t%s\t%d\t%d\t%d\t%d\t%.1f\t%s\t%s\n",
          entry.name(),
          file,
          start,
          length,
          entry.lead(),
          entry.tail(),
          entry.pitchHz(),
          cell(entry.similarityBefore()),
          cell(entry.similarityAfter()));
    }
  }

  private UnitIndex() {}

  static List<Row> parse(String text, Path file) {
    List<Row> rows = new ArrayList<>();
    Iterator<String> lines = text.lines().iterator();
    for (int line = 1; lines.hasNext(); line++) {
      String[] cells = cells(lines.next().strip());
      if (cells[0].isEmpty() || cells[0].startsWith("#") || cells[0].equalsIgnoreCase("unit")) {
        continue;
      } else if (rows.size() == MAX_UNITS) {
        throw BadInputException.in(file, "more than the limit of " + MAX_UNITS + " units");
      }
      try {
        rows.add(row(line, cells, rows.isEmpty() ? null : rows.get(rows.size() - 1)));
      } catch (IllegalArgumentException e) {
        throw BadInputException.at(file, line, e.getMessage() + "; " + UnitBase.REMEDY);
      }
    }
    if (rows.stream().allMatch(row -> row.entry.name().startsWith(Unit.AFFIX))) {
      throw BadInputException.in(file, "lists no allophone or syllable; " + UnitBase.REMEDY);
    }
    return rows;
  }

  /** The daemon's start waits for this, so a line with single tabs is cut without a pattern. */
  private static String[] cells(String line) {
    String[] cells = line.split("\t", COLUMNS + 1);
    boolean plain = cells.length == COLUMNS && line.indexOf(' ') < 0 && !line.contains("\t\t");
    return plain && line.indexOf(NO_BREAK_SPACE) < 0 ? cells : SPACE.split(line, COLUMNS + 1);
  }

  /** What is the same as in the row before has been checked. */
  private static Row row(int line, String[] cells, @Nullable Row before) {
    require(cells.length == COLUMNS, "expected " + COLUMNS + " columns");
    String name = cells[0];
    require(
        (before != null && name.equals(before.entry.name()))
            || name.equals(Unit.SYLLABLE)
            || name.startsWith(Unit.AFFIX)
            || Allophone.parse(name).isPresent(),
        "the unit is not an allophone, an affix or a syllable");
    require(
        (before != null && cells[1].equals(before.file)) || WAV_NAME.matcher(cells[1]).matches(),
        "a base may name only WAV files in its own folder");
    int length = whole(cells[3], "length", Unit.MIN_SAMPLES, Unit.MAX_SAMPLES);
    int lead = whole(cells[4], "lead", 0, length / 2);
    int tail = whole(cells[5], "tail", 0, length / 2);
    double pitchHz = number(cells[6], "pitch", 0, 1000);
    require(pitchHz == 0 || pitchHz >= 40, "the pitch must be 0 or at least 40 Hz");
    Unit.Entry entry =
        new Unit.Entry(name, lead, tail, pitchHz, similarity(cells[7]), similarity(cells[8]));
    return new Row(
        line, entry, cells[1], whole(cells[2], "start", 0, UnitBase.MAX_SAMPLES), length);
  }

  private static OptionalDouble similarity(String cell) {
    return cell.equals("-") ? OptionalDouble.empty() : OptionalDouble.of(number(cell, "L", 0, 1));
  }

  private static int whole(String cell, String column, int least, int most) {
    require(cell.indexOf('.') < 0 && cell.indexOf(',') < 0, column + " must be a whole number");
    return (int) number(cell, column, least, most);
  }

  private static double number(String cell, String column, int least, int most) {
    double value;
    try {
      value = Double.parseDouble(cell.replace(',', '.'));
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (value >= least && value <= most) {
      return value;
    }
    throw new IllegalArgumentException(column + " must be a number from " + least + " to " + most);
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }

  private static String cell(OptionalDouble value) {
    return value.isEmpty() ? "-" : String.format(Locale.ROOT, "%.3f", value.getAsDouble());
  }
}
