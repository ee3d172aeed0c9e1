package io.catsteer.app.input.topology;

import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Values;
import io.catsteer.path.Coordinates;
import io.catsteer.path.Node;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives the attributes of nodes their meaning. */
final class NodeReader {
  private static final long MAX_POSITION = 1_000_000_000;

  private final Unique unique;
  private final Tally tally;

  NodeReader(Unique unique, Tally tally) {
    this.unique = unique;
    this.tally = tally;
  }

  /** A node with a mistake is returned all the same, so that its links are not blamed too. */
  Node read(String name, Attributes given, @Nullable UsidFormat usid) {
    Node.Builder node = Node.builder(name, IpAddress.ANY_IPV4).coordinates(coordinates(given));
    identifier(given, "router-id", Values::routerId).ifPresent(node::routerId);
    given
        .get(
            "srv6-sid",
            text -> {
              Srv6Sid sid = unique.claim(Values.srv6Sid(text), given.place("srv6-sid"));
              return usid == null ? sid : usid.end(sid);
            })
        .ifPresent(node::srv6Sid);
    identifier(given, given.labelIsSid() ? "label" : "mpls-label", Values::label)
        .ifPresent(node::label);
    given.get("msd", Values.integer(1, 255)).ifPresent(node::msd);
    given.get("srv6-msd", Values.integer(1, 255)).ifPresent(node::srv6Msd);
    given.get("overload", Values::bool).ifPresent(node::overload);
    return node.build();
  }

  private <T> Optional<T> identifier(Attributes given, String key, Function<String, T> parser) {
    return given.get(key, text -> unique.claim(parser.apply(text), given.place(key)));
  }

  private @Nullable Coordinates coordinates(Attributes given) {
    Optional<Double> longitude = given.get("longitude", Values.decimal(-180, 180));
    Optional<Double> latitude = given.get("latitude", Values.decimal(-90, 90));
    if (longitude.isPresent() && latitude.isPresent()) {
      return new Coordinates(longitude.get(), latitude.get());
    }
    if (longitude.isPresent() || latitude.isPresent()) {
      tally.add("node", "with only one of longitude and latitude: that is ignored");
    }
    List<Double> pos = given.list("pos", Values.decimal(-MAX_POSITION, MAX_POSITION));
    return pos.size() < 2 ? null : new Coordinates(pos.get(0), pos.get(1));
  }
}
