package io.catsteer.app.input.config;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import io.catsteer.app.input.Unique;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One value of the configuration, which knows its place and can be blamed. */
final class Setting {
  private static final int LONGEST_QUOTE = 60;
  private static final Pattern SECRET_IN_URL = Pattern.compile("[?&]\\w++=|://[^?@]*+[?@]");

  private final String path;
  private final ConfigValue value;
  private final Problems problems;

  Setting(String path, ConfigValue value, Problems problems) {
    this.path = path;
    this.value = value;
    this.problems = problems;
  }

  /** Parses a plain value. The message of a parser's IllegalArgumentException is the mistake. */
  <T> @Nullable T as(Function<String, T> parser) {
    if (isBlock() || isList()) {
      reject("expected a single value, not a " + (isList() ? "list" : "block"));
      return null;
    }
    try {
      return parser.apply(text());
    } catch (IllegalArgumentException e) {
      reject(String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** Reads a block, and then rejects every key that the reader did not ask for. */
  <T> @Nullable T asBlock(Function<Block, @Nullable T> reader) {
    if (!(value instanceof ConfigObject object)) {
      reject("expected a block in { }");
      return null;
    }
    Block block = new Block(this, object, problems);
    T result = reader.apply(block);
    block.rejectUnknownKeys();
    return result;
  }

  /** Returns the elements of a list. A lone value or block counts as a list of one. */
  List<Setting> elements() {
    if (!(value instanceof ConfigList list)) {
      return List.of(this);
    }
    List<Setting> elements = new ArrayList<>();
    for (ConfigValue element : list) {
      elements.add(new Setting(path + "[" + elements.size() + "]", element, problems));
    }
    return elements;
  }

  /** Lets {@code key = true} stand for a block with every default. */
  Setting orEmptyBlock() {
    return isBlock()
        ? this
        : new Setting(path, ConfigFactory.empty().root().withOrigin(value.origin()), problems);
  }

  Setting child(String key, ConfigValue childValue) {
    return new Setting(pathTo(key), childValue, problems);
  }

  String pathTo(String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  /** Returns the text of a plain value, or nothing, and blames nobody. */
  String peek() {
    return isBlock() || isList() ? "" : text();
  }

  /** Peeks at one key of a block. */
  String peek(String key) {
    ConfigValue inner = value instanceof ConfigObject object ? object.get(key) : null;
    return inner == null ? "" : child(key, inner).peek();
  }

  boolean isBlock() {
    return value instanceof ConfigObject;
  }

  boolean isList() {
    return value instanceof ConfigList;
  }

  void reject(String cause) {
    boolean secret =
        path.matches(".*(password|token)(\\[\\d+])?") || SECRET_IN_URL.matcher(peek()).find();
    String shown = isBlock() || isList() || secret ? path : path + " = " + quoted();
    problems.add(value.origin(), shown.isEmpty() ? cause : shown + ": " + cause);
  }

  /** Blames the key alone. Its value may be a secret under a misspelt name. */
  void rejectKey(String cause) {
    problems.add(value.origin(), path + ": " + cause);
  }

  /** Returns whether the value was still free; if not, takes the blame. Null is always free. */
  boolean claim(Unique unique, @Nullable Object claimed) {
    try {
      if (claimed != null) {
        unique.claim(claimed, describe());
      }
      return true;
    } catch (IllegalArgumentException e) {
      reject(String.valueOf(e.getMessage()));
      return false;
    }
  }

  /** Names this setting in the message of another one that clashes with it. */
  String describe() {
    return path + " (line " + value.origin().lineNumber() + ")";
  }

  /** A number keeps the text it was written in, so that the AS number 1.10 is not 1.1. */
  private String text() {
    Object plain = value.unwrapped();
    return plain instanceof Number ? value.atKey("n").getString("n") : String.valueOf(plain);
  }

  private String quoted() {
    String text = text();
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return cut.isBlank() ? '"' + cut + '"' : cut;
  }
}
