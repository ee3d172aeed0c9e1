package io.catsteer.app.input.topology;

import io.catsteer.path.Node;
import org.jspecify.annotations.Nullable;

/** A link with its two ends. One that names no node is null. */
record Edge(Attributes given, @Nullable Node from, @Nullable Node to) {
  boolean isLoop() {
    return from != null && from.equals(to);
  }
}
