package io.catsteer.app.input.topology;

import com.google.common.base.Ascii;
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
import java.util.regex.Pattern;

/**
 * A node or an edge with its attributes. Keys match whatever their case and punctuation, since GML
 * allows no hyphen: {@code router-id}, {@code router_id} and {@code RouterId} are one key. A value
 * that cannot be read is reported with its line, and then counts as absent.
 */
final class Element implements Attributes {
  private static final int LONGEST_QUOTE = 60;
  private static final CharMatcher PUNCTUATION = CharMatcher.anyOf("-_. ");
  private static final Splitter ITEMS =
      Splitter.on(CharMatcher.anyOf(",;[]'\"").or(CharMatcher.whitespace())).omitEmptyStrings();

  /** {@code isNumber} is the type in the file, not what the text looks like. */
  record Value(String text, boolean isNumber, int line) {}

  final int line;
  private final Findings findings;
  private final Map<String, List<Value>> values;

  /** What goes before each key, in the view of a group. */
  private final String prefix;

  Element(Findings findings, int line) {
    this(findings, line, new HashMap<>(), "");
  }

  private Element(Findings findings, int line, Map<String, List<Value>> values, String prefix) {
    this.findings = findings;
    this.line = line;
    this.values = values;
    this.prefix = prefix;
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

  @Override
  public boolean has(String key) {
    return !values(key).isEmpty();
  }

  boolean hasKey(Pattern pattern) {
    return values.keySet().stream().anyMatch(pattern.asPredicate());
  }

  /** In graph files a label is a name, so only a router with no other may mean its SID by it. */
  @Override
  public boolean labelIsSid() {
    return isBareRouter() && has("label") && values("label").get(0).isNumber();
  }

  boolean isBareRouter() {
    return has("router-id") && !has("mpls-label");
  }

  Optional<String> text(String key) {
    return get(key, text -> text);
  }

  @Override
  public <T> Optional<T> get(String key, Function<String, T> parser) {
    if (count(key) > 1) {
      findings.mistake(values(key).get(1).line(), prefix + key + " is given more than once");
    }
    return has(key) ? get(key, 0, parser) : Optional.empty();
  }

  @Override
  public int count(String key) {
    return values(key).size();
  }

  @Override
  public <T> Optional<T> get(String key, int index, Function<String, T> parser) {
    Value value = values(key).get(index);
    return parse(key, value.text(), value.line(), parser);
  }

  /** A list is an array, a repeated key, or one text with commas or spaces. */
  @Override
  public <T> List<T> list(String key, Function<String, T> parser) {
    List<T> items = new ArrayList<>();
    for (Value value : values(key)) {
      for (String item : ITEMS.split(value.text())) {
        parse(key, item, value.line(), parser).ifPresent(items::add);
      }
    }
    return items;
  }

  /** The keys of a group begin with its name, as in {@code detnet-rate}. */
  @Override
  public <T> Optional<T> group(String name, Function<Attributes, Optional<T>> reader) {
    String start = normal(name);
    return values.keySet().stream().anyMatch(key -> key.startsWith(start))
        ? reader.apply(new Element(findings, line, values, name + "-"))
        : Optional.empty();
  }

  @Override
  public void reject(String key, String cause) {
    findings.mistake(lineOf(key), prefix + key + ": " + cause);
  }

  @Override
  public String place(String key) {
    return prefix + key + " (line " + lineOf(key) + ")";
  }

  private int lineOf(String key) {
    return has(key) ? values(key).get(0).line() : line;
  }

  private <T> Optional<T> parse(String key, String text, int at, Function<String, T> parser) {
    try {
      return Optional.of(parser.apply(text));
    } catch (IllegalArgumentException e) {
      findings.mistake(
          at,
          "%s%s = %s: %s"
              .formatted(prefix, key, Ascii.truncate(text, LONGEST_QUOTE, "..."), e.getMessage()));
      return Optional.empty();
    }
  }

  private List<Value> values(String key) {
    return values.getOrDefault(normal(prefix + key), List.of());
  }

  private static String normal(String key) {
    return PUNCTUATION.removeFrom(key).toLowerCase(Locale.ROOT);
  }
}
