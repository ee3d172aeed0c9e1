package io.catsteer.app.input.config;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import io.catsteer.app.input.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The keys between two braces. A reader asks for every key that it knows, even after a mistake,
 * since the rest are reported as unknown. A value that is absent or wrong reads as null.
 */
final class Block {
  private final Setting self;
  private final ConfigObject object;
  private final Problems problems;
  private final int problemsBefore;
  private final Set<String> known = new LinkedHashSet<>();

  Block(Setting self, ConfigObject object, Problems problems) {
    this.self = self;
    this.object = object;
    this.problems = problems;
    this.problemsBefore = problems.count();
  }

  @Nullable Setting find(String key) {
    known.add(key);
    ConfigValue value = object.get(key);
    return value == null || value.valueType() == ConfigValueType.NULL
        ? null
        : self.child(key, value);
  }

  boolean has(String key) {
    return find(key) != null;
  }

  /** Returns the setting of a key, or the block itself where the key is absent. */
  Setting at(String key) {
    Setting setting = find(key);
    return setting == null ? self : setting;
  }

  <T> @Nullable T optional(String key, Function<String, T> parser) {
    Setting setting = find(key);
    return setting == null ? null : setting.as(parser);
  }

  <T> T orElse(String key, Function<String, T> parser, T fallback) {
    T value = optional(key, parser);
    return value == null ? fallback : value;
  }

  <T> void ifPresent(String key, Function<String, T> parser, Consumer<T> use) {
    T value = optional(key, parser);
    if (value != null) {
      use.accept(value);
    }
  }

  <T> @Nullable T required(String key, Function<String, T> parser) {
    require(key);
    return optional(key, parser);
  }

  void require(String key) {
    if (!has(key)) {
      reject(key, "missing");
    }
  }

  <T> @Nullable T block(String key, Function<Block, @Nullable T> reader) {
    Setting setting = find(key);
    return setting == null ? null : setting.asBlock(reader);
  }

  <T> T blockOrElse(String key, Function<Block, @Nullable T> reader, T fallback) {
    T value = block(key, reader);
    return value == null ? fallback : value;
  }

  /** Reads each element of a list, and returns those that are right. */
  <T> List<T> each(String key, Function<Setting, @Nullable T> reader) {
    Setting setting = find(key);
    List<T> values = new ArrayList<>();
    for (Setting element : setting == null ? List.<Setting>of() : setting.elements()) {
      T value = reader.apply(element);
      if (value != null) {
        values.add(value);
      }
    }
    return values;
  }

  <T> List<T> values(String key, Function<String, T> parser) {
    return each(key, element -> element.as(parser));
  }

  <T> List<T> blocks(String key, Function<Block, @Nullable T> reader) {
    return each(key, element -> element.asBlock(reader));
  }

  /** Returns the keys of a block whose keys are names of the user's choosing. */
  Set<String> keys() {
    return new TreeSet<>(object.keySet());
  }

  /** Returns whether no mistake has been found since the block was opened. */
  boolean isSound() {
    return problems.count() == problemsBefore;
  }

  /** Builds a value whose constructor checks its fields against each other. */
  <T> @Nullable T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException e) {
      reject(String.valueOf(e.getMessage()));
      return null;
    }
  }

  void reject(String cause) {
    self.reject(cause);
  }

  /** Blames a key, which may be absent. */
  void reject(String key, String cause) {
    if (has(key)) {
      at(key).reject(cause);
    } else {
      problems.add(object.origin(), self.pathTo(key) + ": " + cause);
    }
  }

  void rejectUnknownKeys() {
    for (String key : object.keySet()) {
      if (!known.contains(key)) {
        self.child(key, object.get(key)).rejectKey("unknown key" + Suggestions.nearest(key, known));
      }
    }
  }
}
