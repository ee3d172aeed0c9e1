package io.catsteer.it.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells where a JSON value would break a client of the released one. New fields break none. */
final class Compatibility {
  private final Set<String> varying;
  private final List<String> breaks = new ArrayList<>();

  private Compatibility(Set<String> varying) {
    this.varying = varying;
  }

  /** Returns the breaks. In and below the fields named in {@code varying}, only types count. */
  static List<String> breaks(JsonNode released, JsonNode now, Set<String> varying) {
    Compatibility comparison = new Compatibility(varying);
    comparison.compare("", released, now, true);
    return comparison.breaks;
  }

  private void compare(String place, JsonNode released, JsonNode now, boolean exact) {
    if (released.getNodeType() != now.getNodeType() || !agrees(released, now, exact)) {
      breaks.add(
          "%s was %s, and is %s".formatted(place, released, now.isMissingNode() ? "gone" : now));
    } else if (released.isArray()) {
      for (int i = 0; i < Math.min(released.size(), now.size()); i++) {
        compare(place + "/" + i, released.get(i), now.get(i), exact);
      }
    } else {
      released.forEachEntry(
          (field, value) ->
              compare(
                  place + "/" + field, value, now.path(field), exact && !varying.contains(field)));
    }
  }

  private static boolean agrees(JsonNode released, JsonNode now, boolean exact) {
    return switch (released.getNodeType()) {
      case OBJECT -> true;
      case ARRAY -> exact ? released.size() == now.size() : released.isEmpty() || !now.isEmpty();
      case NUMBER ->
          (now.isIntegralNumber() || !released.isIntegralNumber())
              && (!exact || released.decimalValue().compareTo(now.decimalValue()) == 0);
      default -> !exact || released.equals(now);
    };
  }
}
