package io.catsteer.app.view.text;

import io.catsteer.app.input.Printable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Text in aligned columns. A heading that begins with {@code >} aligns its column to the right. */
public final class Table {
  private final boolean[] alignRight;
  private final List<List<String>> rows = new ArrayList<>();
  private final Map<Integer, String> remarks = new HashMap<>();

  public Table(String... headings) {
    alignRight = new boolean[headings.length];
    for (int column = 0; column < headings.length; column++) {
      alignRight[column] = headings[column].startsWith(">");
    }
    rows.add(Arrays.stream(headings).map(heading -> heading.replace(">", "")).toList());
  }

  public static String milliseconds(double value) {
    return String.format(Locale.ROOT, "%.2f ms", value);
  }

  public static String percent(double fraction) {
    return Math.round(100 * fraction) + "%";
  }

  /** Adds a row. An empty cell shows as a dash, so that every row has every column. */
  public void add(Object... cells) {
    rows.add(
        Arrays.stream(cells)
            .map(cell -> cell.toString().isEmpty() ? "-" : Printable.of(cell.toString()))
            .toList());
  }

  /** Puts a line of its own under the last row, unless it is empty. */
  void remark(String text) {
    if (!text.isEmpty()) {
      remarks.put(rows.size() - 1, "  " + Printable.of(text));
    }
  }

  public void print(PrintWriter out) {
    int[] widths = new int[alignRight.length];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    for (int index = 0; index < rows.size(); index++) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = rows.get(index).get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append(alignRight[column] ? padding + cell : cell + padding).append("  ");
      }
      out.println(line.toString().stripTrailing());
      if (remarks.containsKey(index)) {
        out.println(remarks.get(index));
      }
    }
  }
}
