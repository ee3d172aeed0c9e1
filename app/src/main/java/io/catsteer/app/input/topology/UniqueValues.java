package io.catsteer.app.input.topology;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.MplsLabel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Refuses an ID or SID that an earlier element has. */
final class UniqueValues {
  private final Map<Object, Integer> lines = new HashMap<>();

  <T> T claim(T value, Element owner) {
    checkFree(value, value);
    lines.put(value, owner.line);
    return value;
  }

  /** An Adj-SID is local to its router, so another router may use the same label for its own. */
  MplsLabel claimAt(String node, MplsLabel label, Element owner) {
    checkFree(label, label);
    checkFree(List.of(node, label), label);
    lines.put(List.of(node, label), owner.line);
    return label;
  }

  private void checkFree(Object key, Object value) {
    checkArgument(!lines.containsKey(key), "%s is already used on line %s", value, lines.get(key));
  }
}
