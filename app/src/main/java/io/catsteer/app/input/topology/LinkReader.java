package io.catsteer.app.input.topology;

import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Units;
import io.catsteer.app.input.Values;
import io.catsteer.path.Link;
import io.catsteer.path.Queuing;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Gives the attributes of links their meaning. A pair of values is [there, back]. */
final class LinkReader {
  private static final String NOT_A_PAIR = "expected a pair: one for each direction";

  private final Unique unique;
  private final Tally tally;

  /** By the name of the node. */
  private final Map<String, UsidFormat> usids;

  LinkReader(Unique unique, Tally tally, Map<String, UsidFormat> usids) {
    this.usids = usids;
    this.unique = unique;
    this.tally = tally;
  }

  /**
   * Returns the link's one or two directions.
   *
   * @param defaults sets what stands in for absent attributes
   * @param directed whether a link that does not say has one direction
   */
  List<Link> read(
      Attributes given, String from, String to, boolean directed, Consumer<Link.Builder> defaults) {
    boolean oneWay =
        given.get(given.spelling("one-way", "directed"), Values::bool).orElse(directed);
    List<Link.Builder> links =
        oneWay
            ? List.of(Link.builder(from, to))
            : List.of(Link.builder(from, to), Link.builder(to, from));
    links.forEach(defaults);
    Queuing queuing = given.group("detnet", this::queuing).orElse(null);
    List<String> affinities = given.list("affinity", Values::name);
    List<Long> srlgs = given.list("srlg", Values.whole(0, Values.MAX_U32));
    for (int i = 0; i < links.size(); i++) {
      new Direction(given, i, links.size())
          .fill(
              links.get(i).affinities(affinities).srlgs(srlgs).queuing(queuing),
              i == 0 ? from : to);
    }
    if (from.equals(to)) {
      tally.add("link", "from a node to itself: left out");
      return List.of();
    }
    return links.stream().map(Link.Builder::build).toList();
  }

  private final class Direction {
    private final Attributes given;
    private final int index;
    private final int directions;

    Direction(Attributes given, int index, int directions) {
      this.given = given;
      this.index = index;
      this.directions = directions;
    }

    void fill(Link.Builder link, String owner) {
      value("igp-metric", Values.whole(1, Link.MAX_METRIC)).ifPresent(link::igpMetric);
      value("te-metric", Values.whole(0, Link.MAX_METRIC)).ifPresent(link::teMetric);
      value("delay", Delays::parse)
          .or(() -> value("dist", Delays::ofLength))
          .ifPresent(link::delay);
      value(given.spelling("bandwidth", "LinkSpeedRaw"), Units::bitsPerSecond)
          .ifPresent(link::bandwidth);
      link.labels(sids("labels", Values::label, label -> claimAt(owner, label)))
          .srv6Sids(sids("srv6-sids", Values::srv6Sid, sid -> claimAt(owner, sid)));
    }

    private <T> Optional<T> value(String key, Function<String, T> parser) {
      int count = given.count(key);
      if (count > 1 && count != directions) {
        given.reject(key, directions == 1 ? "a one-way link takes one value" : NOT_A_PAIR);
        return Optional.empty();
      }
      return count == 0 ? Optional.empty() : given.get(key, Math.min(index, count - 1), parser);
    }

    /** A one-way link owns all its SIDs; a two-way link has one for each direction. */
    private <T> List<T> sids(String key, Function<String, T> parser, UnaryOperator<T> claim) {
      List<T> all = given.list(key, parser);
      if (directions == 2 && all.size() != 2) {
        if (!all.isEmpty() && all.size() >= given.count(key)) {
          given.reject(key, NOT_A_PAIR);
        }
        return List.of();
      }
      List<T> own = new ArrayList<>();
      for (T sid : directions == 1 ? all : List.of(all.get(index))) {
        try {
          own.add(claim.apply(sid));
        } catch (IllegalArgumentException e) {
          given.reject(key, sid + " " + e.getMessage());
        }
      }
      return own;
    }

    /** An adjacency label is local to its router, but node labels are in use on every router. */
    private MplsLabel claimAt(String owner, MplsLabel label) {
      unique.requireFree(label);
      unique.claim(List.of(owner, label), given.place("labels"));
      return label;
    }

    private Srv6Sid claimAt(String owner, Srv6Sid sid) {
      unique.claim(sid, given.place("srv6-sids"));
      UsidFormat usid = usids.get(owner);
      return usid == null ? sid : usid.endX(sid);
    }
  }

  private Optional<Queuing> queuing(Attributes given) {
    int priority = given.get("priority", Values.integer(0, 255)).orElse(0);
    Duration latency = given.get("latency", Units::duration).orElse(Duration.ZERO);
    long buffer = given.get("buffer", Values.whole(1, Queuing.RateLatency.MAX_BUFFER)).orElse(0L);
    Duration deadTime = given.get("dead-time", Units::duration).orElse(Duration.ZERO);
    Optional<Queuing> served =
        given.get(
            "rate",
            text -> new Queuing.RateLatency(Units.bitsPerSecond(text), latency, buffer, priority));
    Optional<Queuing> cyclic =
        given.get("cycle", text -> new Queuing.Cyclic(Units.duration(text), deadTime, priority));
    if (given.has("rate") && given.has("cycle")) {
      given.reject("cycle", "give either rate and latency, or cycle and dead-time");
    } else if (!given.has("rate") && !given.has("cycle")) {
      tally.add("link", "with detnet settings but no rate or cycle: those are ignored");
    }
    return served.or(() -> cyclic);
  }
}
