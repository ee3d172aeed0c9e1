package io.catsteer.app.input.topology;

import com.google.common.primitives.Doubles;
import io.catsteer.app.input.topology.Element.Value;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads GML: keys, each followed by a number, a quoted text, or more of the same in brackets. */
final class GmlParser {
  private static final Pattern ENTITY = Pattern.compile("&(\\w+|#\\d{1,7}|#x\\p{XDigit}{1,6});");
  private static final Map<String, String> NAMED_ENTITIES =
      Map.of("amp", "&", "quot", "\"", "apos", "'", "lt", "<", "gt", ">");

  /** What NetworkX writes before a list of one item, and for a list or tuple of none. */
  private static final Set<String> NETWORKX_MARKERS = Set.of("_networkx_list_start", "[]", "()");

  private final Findings findings;
  private final GraphFile graph;
  private final String text;
  private int at;
  private int line = 1;
  private int depth;

  GmlParser(Findings findings, String text) {
    this.findings = findings;
    this.text = text;
    graph = new GraphFile(findings);
  }

  GraphFile parse() {
    if (!Pattern.compile("(?i)\\bgraph\\s*\\[").matcher(text).find()) {
      throw findings.fatal(0, "not a topology in GraphML, GML or node-link JSON");
    }
    while (skipSpace()) {
      String key = key();
      if (key.equals("graph") && text.charAt(at) == '[') {
        graph.begin(line);
        list(this::graphEntry);
      } else if (key.matches("node|edge|link")) {
        throw findings.fatal(
            line, "this " + key + " is outside the graph: is there a ] too many before it?");
      } else {
        value(key, (unusedKey, unusedValue) -> {});
      }
    }
    return graph;
  }

  private void graphEntry() {
    int start = line;
    String key = key();
    if (key.matches("node|edge") && text.charAt(at) == '[') {
      Element element = key.equals("node") ? graph.addNode(start) : graph.addEdge(start);
      value("", element::add);
    } else {
      value(key, graph::other);
    }
  }

  /** Hands each plain value to {@code sink}, under its own key joined to those around it. */
  private void value(String key, BiConsumer<String, Value> sink) {
    int start = line;
    switch (text.charAt(at)) {
      case '[' -> list(() -> value(key + key(), sink));
      case '"' -> {
        String content = quoted();
        if (!NETWORKX_MARKERS.contains(content)) {
          sink.accept(key, new Value(content, false, start));
        }
      }
      default -> {
        String word = word();
        // NetworkX writes a missing number so.
        if (!word.equals("NAN")) {
          sink.accept(key, new Value(word, Doubles.tryParse(word) != null, start));
        }
      }
    }
  }

  private void list(Runnable entry) {
    int start = line;
    graph.checkDepth(++depth, line);
    at++;
    while (skipSpace()) {
      if (text.charAt(at) == ']') {
        at++;
        depth--;
        return;
      }
      entry.run();
    }
    throw findings.fatal(start, "this [ is never closed");
  }

  /** Reads a key, and stops at the first character of its value. */
  private String key() {
    int start = line;
    char first = text.charAt(at);
    if (!Character.isLetter(first) && first != '_') {
      throw findings.fatal(line, "expected a key, not '" + first + "'");
    }
    String key = word();
    if (!skipSpace() || text.charAt(at) == ']') {
      throw findings.fatal(start, key + " has no value");
    }
    return key.toLowerCase(Locale.ROOT);
  }

  private String word() {
    int start = at;
    while (at < text.length()
        && !Character.isWhitespace(text.charAt(at))
        && "[]\"".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  private String quoted() {
    int end = text.indexOf('"', at + 1);
    if (end < 0) {
      throw findings.fatal(line, "this \" is never closed");
    }
    String content = text.substring(at + 1, end);
    line += (int) content.chars().filter(c -> c == '\n').count();
    at = end + 1;
    return ENTITY.matcher(content).replaceAll(entity -> Matcher.quoteReplacement(expand(entity)));
  }

  private static String expand(MatchResult entity) {
    String name = entity.group(1);
    if (!name.startsWith("#")) {
      return NAMED_ENTITIES.getOrDefault(name, entity.group());
    }
    int code =
        name.startsWith("#x")
            ? Integer.parseInt(name.substring(2), 16)
            : Integer.parseInt(name.substring(1));
    return Character.isValidCodePoint(code) ? Character.toString(code) : entity.group();
  }

  /** Passes over white space and comments, and tells whether anything follows. */
  private boolean skipSpace() {
    boolean inComment = false;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '\n') {
        line++;
        inComment = false;
      } else if (c == '#') {
        inComment = true;
      } else if (!inComment && !Character.isWhitespace(c)) {
        return true;
      }
    }
    return false;
  }
}
