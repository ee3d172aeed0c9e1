package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One page of a list. It counts every item, and renders only those on the page. */
final class Page {
  private static final int USUAL_LIMIT = 1000;
  private static final int HIGHEST_LIMIT = 10_000;

  private final int offset;
  private final int limit;
  private final List<Supplier<ObjectNode>> items = new ArrayList<>();
  private int total;

  Page(Request request) {
    offset = Objects.requireNonNullElse(request.query("offset", Integer::parseInt), 0);
    int wanted = Objects.requireNonNullElse(request.query("limit", Integer::parseInt), USUAL_LIMIT);
    if (offset < 0 || wanted < 0) {
      throw new BadInputException((offset < 0 ? "offset" : "limit") + ": cannot be negative");
    }
    limit = Math.min(wanted, HIGHEST_LIMIT);
  }

  /** The renderer runs later, in {@link #toJson}, so the items must be immutable. */
  <T> Page add(Stream<T> more, Function<T, ObjectNode> renderer) {
    more.forEachOrdered(
        item -> {
          if (total++ >= offset && items.size() < limit) {
            items.add(() -> renderer.apply(item));
          }
        });
    return this;
  }

  ObjectNode toJson() {
    ObjectNode json = Json.object().put("total", total).put("offset", offset).put("limit", limit);
    ArrayNode array = json.putArray("items");
    items.forEach(item -> array.add(item.get()));
    return json;
  }
}
