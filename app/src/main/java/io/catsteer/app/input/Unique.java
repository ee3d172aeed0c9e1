package io.catsteer.app.input;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashMap;
import java.util.Map;

/** Values of which each may be used once. A repeat is refused as {@link Values} refuses. */
public final class Unique {
  private final Map<Object, String> places = new HashMap<>();

  /** Returns the value, having noted where it is used. */
  public <T> T claim(T value, String place) {
    requireFree(value);
    places.put(value, place);
    return value;
  }

  public void requireFree(Object value) {
    checkArgument(!places.containsKey(value), "repeats %s", places.get(value));
  }
}
