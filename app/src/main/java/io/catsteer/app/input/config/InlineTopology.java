package io.catsteer.app.input.config;

import io.catsteer.app.input.Suggestions;
import io.catsteer.app.input.Units;
import io.catsteer.path.Coordinates;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Queuing;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code nodes} and {@code links}. A node with a mistake is kept under its name, so that what
 * refers to it is not blamed too.
 */
final class InlineTopology {
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final List<Link> links = new ArrayList<>();
  private final Unique names = new Unique();
  private final Unique routerIds = new Unique();
  private final Unique globalSids = new Unique();
  private final Map<MplsLabel, Setting> nodeLabels = new HashMap<>();
  private final Unique localLabels = new Unique();
  private final boolean assignSids;

  private InlineTopology(boolean assignSids) {
    this.assignSids = assignSids;
  }

  static Topology read(Block block, boolean assignSids) {
    InlineTopology reader = new InlineTopology(assignSids);
    block.blocks("nodes", reader::node).forEach(node -> reader.nodes.put(node.name(), node));
    block.blocks("links", reader::link).forEach(reader.links::addAll);
    return Topology.of(reader.nodes.values(), reader.links);
  }

  private @Nullable Node node(Block block) {
    String name = block.required("name", Values::name);
    if (!assignSids) {
      block.require("router-id");
    }
    IpAddress id = block.optional("router-id", Values::routerId);
    boolean hasOwnId = routerIds.claim(id, block.at("router-id"));
    MplsLabel label = block.optional("label", Values::label);
    if (label != null && globalSids.claim(label, block.at("label"))) {
      nodeLabels.put(label, block.at("label"));
    }
    Srv6Sid sid = block.optional("srv6-sid", Values::srv6Sid);
    globalSids.claim(sid, block.at("srv6-sid"));
    int msd = block.orElse("msd", Values.integer(1, 255), Node.DEFAULT_MSD);
    boolean overload = block.orElse("overload", Values::bool, false);
    Coordinates coordinates = coordinates(block);
    if (name == null || !names.claim(name, block.at("name"))) {
      return null;
    }
    return Node.builder(name, id != null && hasOwnId ? id : IpAddress.ANY_IPV4)
        .label(label)
        .srv6Sid(sid)
        .msd(msd)
        .overload(overload)
        .coordinates(coordinates)
        .build();
  }

  private static @Nullable Coordinates coordinates(Block block) {
    Double longitude = block.optional("longitude", Values.decimal(-180, 180));
    Double latitude = block.optional("latitude", Values.decimal(-90, 90));
    if (block.has("longitude") != block.has("latitude")) {
      block.reject("give both longitude and latitude, or neither");
    }
    return longitude == null || latitude == null ? null : new Coordinates(longitude, latitude);
  }

  private List<Link> link(Block block) {
    String from = block.required("from", this::knownNode);
    String to = block.required("to", this::knownNode);
    boolean oneWay = block.orElse("one-way", Values::bool, false);
    if (from != null && from.equals(to)) {
      block.at("to").reject("a link cannot join a node to itself");
    }
    List<Link> both = new ArrayList<>();
    for (int direction = 0; direction < (oneWay ? 1 : 2); direction++) {
      Link.Builder link =
          Link.builder(
              String.valueOf(direction == 0 ? from : to),
              String.valueOf(direction == 0 ? to : from));
      new Direction(block, direction, oneWay).fill(link, direction == 0 ? from : to);
      if (block.isSound()) {
        both.add(link.build());
      }
    }
    return both;
  }

  private String knownNode(String name) {
    if (!nodes.containsKey(name.strip())) {
      throw new IllegalArgumentException(
          "unknown node" + Suggestions.nearest(name, nodes.keySet()));
    }
    return name.strip();
  }

  /** One direction of a link. A pair of values is [from to to, to to from]. */
  private final class Direction {
    private final Block block;
    private final int index;
    private final int directions;

    Direction(Block block, int index, boolean oneWay) {
      this.block = block;
      this.index = index;
      this.directions = oneWay ? 1 : 2;
    }

    void fill(Link.Builder link, @Nullable String owner) {
      value("igp-metric", Values.whole(1, Link.MAX_METRIC)).forEach(link::igpMetric);
      value("te-metric", Values.whole(0, Link.MAX_METRIC)).forEach(link::teMetric);
      value("delay", Values.time("0s", "1h")).forEach(link::delay);
      value("bandwidth", Units::bitsPerSecond).forEach(link::bandwidth);
      link.affinities(block.values("affinity", Values::name))
          .srlgs(block.values("srlg", Values.whole(0, Values.MAX_U32)))
          .labels(sid("labels", Values::label, owner))
          .srv6Sids(sid("srv6-sids", Values::srv6Sid, owner))
          .queuing(block.block("detnet", InlineTopology::queuing));
    }

    private <T> List<T> value(String key, Function<String, T> parser) {
      Setting setting = block.at(key).isList() ? element(key) : block.find(key);
      T value = setting == null ? null : setting.as(parser);
      return value == null ? List.of() : List.of(value);
    }

    private <T extends Sid> List<T> sid(
        String key, Function<String, T> parser, @Nullable String owner) {
      Setting setting = block.has(key) ? element(key) : null;
      T sid = setting == null ? null : setting.as(parser);
      if (setting == null || sid == null) {
        return List.of();
      }
      // An adjacency label is local to its router, but node labels are in use on every router.
      Setting nodeLabel = nodeLabels.get(sid);
      if (nodeLabel != null) {
        setting.reject("repeats " + nodeLabel.describe());
      } else if (sid instanceof Srv6Sid) {
        globalSids.claim(sid, setting);
      } else if (owner != null) {
        localLabels.claim(List.of(owner, sid), setting);
      }
      return List.of(sid);
    }

    private @Nullable Setting element(String key) {
      List<Setting> elements = block.at(key).elements();
      if (elements.size() != directions) {
        block
            .at(key)
            .reject(
                directions == 1
                    ? "a one-way link takes one value"
                    : "expected a pair: one for each direction");
        return null;
      }
      return elements.get(index);
    }
  }

  private static @Nullable Queuing queuing(Block block) {
    int priority = block.orElse("priority", Values.integer(0, 255), 0);
    Long rate = block.optional("rate", Units::bitsPerSecond);
    Duration latency = block.orElse("latency", Values.time("0s", "1s"), Duration.ZERO);
    long buffer = block.orElse("buffer", Values.whole(1, Queuing.RateLatency.MAX_BUFFER), 0L);
    Duration cycle = block.optional("cycle", Values.time("1us", "1s"));
    Duration deadTime = block.orElse("dead-time", Values.time("0s", "1s"), Duration.ZERO);
    if (block.has("rate") == block.has("cycle")) {
      block.reject("give either rate and latency, or cycle and dead-time");
    }
    if (cycle != null) {
      return block.build(() -> new Queuing.Cyclic(cycle, deadTime, priority));
    }
    return rate == null
        ? null
        : block.build(() -> new Queuing.RateLatency(rate, latency, buffer, priority));
  }
}
