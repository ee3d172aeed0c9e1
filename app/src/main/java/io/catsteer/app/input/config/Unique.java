package io.catsteer.app.input.config;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values of which each may be used once. */
final class Unique {
  private final Map<Object, Setting> users = new HashMap<>();

  /** Returns whether the value was still free; if not, blames the setting. Null is always free. */
  boolean claim(@Nullable Object value, Setting setting) {
    Setting first = value == null ? null : users.putIfAbsent(value, setting);
    if (first != null) {
      setting.reject("repeats " + first.describe());
    }
    return first == null;
  }
}
