package io.catsteer.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.cli.Main;
import io.catsteer.app.input.JsonInput;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** What one command line printed, run in this process. */
public record Cli(int exit, String out, String err) {
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int exit = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Cli(exit, out.toString(), err.toString());
  }

  public JsonNode json() {
    return JsonInput.parse(out);
  }

  /** Returns the lines of a table, with one space between its columns. */
  public List<String> rows() {
    return out.lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }
}
