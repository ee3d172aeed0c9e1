package io.catsteer.app.input.topology;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A node or an edge with its attributes. Keys match whatever their case and punctuation, since GML
 * allows no hyphen: {@code router-id}, {@code router_id} and {@code RouterId} are one key. A value
 * that cannot be read is reported with its line, and then counts as absent.
 */
final class Element {
  private static final CharMatcher PUNCTUATION = CharMatcher.anyOf("-_. ");
  private static final Splitter ITEMS =
      Splitter.on(CharMatcher.anyOf(",;[]'\"").or(CharMatcher.whitespace())).omitEmptyStrings();

  /** {@code isNumber} is the type in the file, not what the text looks like. */
  record Value(String text, boolean isNumber, int line) {}

  final int line;
  private final Findings findings;
  private final Map<String, List<Value>> values = new HashMap<>();

  Element(Findings findings, int line) {
    this.findings = findings;
    this.line = line;
  }

  void add(String key, Value value) {
    String text = CharMatcher.whitespace().trimFrom(value.text());
    // The id 1.0 is the id 1, and an accent is the same whether it is composed or not.
    text = value.isNumber() && text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    text = Normalizer.normalize(text, Normalizer.Form.NFC);
    if (!text.isEmpty()) {
      values
          .computeIfAbsent(normal(key), unused -> new ArrayList<>())
          .add(new Value(text, value.isNumber(), value.line()));
    }
  }

  boolean has(String key) {
    return !values(key).isEmpty();
  }

  boolean isNumber(String key) {
    return has(key) && values(key).get(0).isNumber();
  }

  Optional<String> text(String key) {
    return get(key, text -> text);
  }

  /** Reads the one value of a key; {@code parser} refuses with an IllegalArgumentException. */
  <T> Optional<T> get(String key, Function<String, T> parser) {
    List<Value> found = values(key);
    if (found.size() > 1) {
      findings.mistake(found.get(1).line(), key + " is given more than once");
    }
    return found.isEmpty()
        ? Optional.empty()
        : parse(key, found.get(0).text(), found.get(0).line(), parser);
  }

  /** Reads a list: an array, a repeated key, or one text with commas or spaces. */
  <T> List<T> list(String key, Function<String, T> parser) {
    List<T> items = new ArrayList<>();
    for (Value value : values(key)) {
      for (String item : ITEMS.split(value.text())) {
        parse(key, item, value.line(), parser).ifPresent(items::add);
      }
    }
    return items;
  }

  private <T> Optional<T> parse(String key, String text, int at, Function<String, T> parser) {
    try {
      return Optional.of(parser.apply(text));
    } catch (IllegalArgumentException e) {
      findings.mistake(at, key + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  private List<Value> values(String key) {
    return values.getOrDefault(normal(key), List.of());
  }

  private static String normal(String key) {
    return PUNCTUATION.removeFrom(key).toLowerCase(Locale.ROOT);
  }
}
