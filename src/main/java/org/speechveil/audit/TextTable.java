package org.speechveil.audit;

import java.util.List;
import org.speechveil.Internal;

/** Lays out a table for a terminal. */
@Internal
public final class TextTable {
  private TextTable() {}

  /** A line for each row, with the first column flush left and the rest flush right. */
  public static List<String> aligned(List<List<String>> rows) {
    StringBuilder format = new StringBuilder();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int at = column;
      int width = rows.stream().mapToInt(row -> row.get(at).length()).max().orElseThrow();
      format.append(column == 0 ? "%-" : "   %").append(Math.max(1, width)).append('s');
    }
    return rows.stream().map(row -> format.toString().formatted(row.toArray())).toList();
  }
}
