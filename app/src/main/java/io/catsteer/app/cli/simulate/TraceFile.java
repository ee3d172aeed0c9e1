package io.catsteer.app.cli.simulate;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import io.catsteer.simulator.Trace;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a table with the columns TIMESTAMP, ContextTokens and GeneratedTokens. */
final class TraceFile {
  private static final List<String> COLUMNS =
      List.of("TIMESTAMP", "ContextTokens", "GeneratedTokens");

  /** A model reads its context in parallel, and generates one token at a time. */
  private static final double CONTEXT_TOKENS_PER_GENERATED = 100;

  private static final CharMatcher PADDING = CharMatcher.whitespace().or(CharMatcher.anyOf("\"'"));

  /** As spreadsheets and NumPy write numbers: {@code 3.571E+03}. */
  private static final String SCIENTIFIC = "\\+?\\d([.,]\\d{1,30})?[eE][+-]?\\d{1,2}";

  private final Path file;
  private final List<String> lines;
  private int line;

  private TraceFile(Path file) {
    this.file = file;
    lines = TextFiles.read(file).lines().toList();
  }

  static Trace read(Path file) {
    return new TraceFile(file).trace();
  }

  /** Whatever comes before the header, such as a title, is passed over. */
  private Trace trace() {
    for (; line < lines.size(); line++) {
      for (char separator : ",;\t|".toCharArray()) {
        Splitter splitter = Splitter.on(separator).trimResults(PADDING);
        List<String> header =
            splitter.splitToStream(lines.get(line)).map(TraceFile::plain).toList();
        int[] columns = COLUMNS.stream().mapToInt(name -> header.indexOf(plain(name))).toArray();
        if (columns[0] >= 0 && columns[1] >= 0 && columns[2] >= 0) {
          return rows(splitter, columns, header.size());
        }
      }
    }
    throw new BadInputException(file, 0, "no line has the columns " + String.join(", ", COLUMNS));
  }

  private Trace rows(Splitter splitter, int[] columns, int width) {
    List<Trace.Row> rows = new ArrayList<>();
    while (++line < lines.size()) {
      List<String> cells = splitter.splitToList(lines.get(line));
      if (cells.stream().allMatch(String::isEmpty) || cells.get(0).startsWith("#")) {
        continue;
      }
      if (cells.size() < width
          || !cells.subList(width, cells.size()).stream().allMatch(String::isEmpty)) {
        throw mistake(cells.size() + " cells, where the header has " + width);
      }
      double work =
          tokens(cells, columns, 1) / CONTEXT_TOKENS_PER_GENERATED + tokens(cells, columns, 2);
      rows.add(new Trace.Row(seconds(cells.get(columns[0])), work));
    }
    if (rows.stream().mapToDouble(Trace.Row::time).distinct().count() < 2
        || rows.stream().allMatch(row -> row.work() == 0)) {
      throw new BadInputException(
          file, 0, "a trace needs requests with tokens at two times or more");
    }
    return new Trace(rows);
  }

  private double tokens(List<String> cells, int[] columns, int which) {
    String text = cells.get(columns[which]);
    // 1.234 is a thousand and more in some countries; with an exponent it can mean one thing only.
    double tokens =
        text.matches("\\+?\\d{1,9}([.,]00?)?|" + SCIENTIFIC)
            ? Double.parseDouble(text.replace(',', '.'))
            : Double.NaN;
    if (tokens != Math.rint(tokens) || tokens >= 1e9) {
      throw mistake(
          COLUMNS.get(which) + " = " + text + ": expected a whole number, in digits alone");
    }
    return tokens;
  }

  private double seconds(String text) {
    if (text.matches("\\d{1,12}([.,]\\d+)?|" + SCIENTIFIC)) {
      return Double.parseDouble(text.replace(',', '.'));
    }
    try {
      String iso =
          text.replaceFirst("\\h+", "T")
              .replace(',', '.')
              .replace('/', '-')
              .replaceFirst("\\h*UTC$", "Z");
      TemporalAccessor parsed =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
      Instant time =
          parsed instanceof LocalDateTime local
              ? local.toInstant(ZoneOffset.UTC)
              : Instant.from(parsed);
      return (double) time.getEpochSecond() + time.getNano() / 1e9;
    } catch (DateTimeParseException e) {
      throw mistake(
          "TIMESTAMP = " + text + ": expected seconds, or a time such as 2023-11-16 18:17:03.97");
    }
  }

  private static String plain(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
  }

  private BadInputException mistake(String cause) {
    return new BadInputException(file, line + 1, cause);
  }
}
