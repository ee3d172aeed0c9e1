package io.catsteer.app.input.topology;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Units;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Queuing;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a file's edge elements their meaning. */
final class LinkReader {
  /** The highest metric that IS-IS still routes over (RFC 5305 §3). */
  private static final long MAX_DERIVED_METRIC = (1 << 24) - 2;

  private static final long MAX_SRLG = 0xFFFF_FFFFL;

  private final Findings findings;
  private final UniqueValues unique;
  private final Map<String, Node> nodes;

  LinkReader(Findings findings, UniqueValues unique, Map<String, Node> nodes) {
    this.findings = findings;
    this.unique = unique;
    this.nodes = nodes;
  }

  List<Link> read(GraphFile graph) {
    List<Edge> edges = edges(graph);
    List<Duration> delays = Delays.of(edges, nodes.values(), findings);
    long unmetered = edges.stream().filter(edge -> !edge.element().has("igp-metric")).count();
    boolean derive = unmetered == edges.size();
    findings.note(
        unmetered,
        "link",
        "with no igp-metric: using "
            + (derive ? "the delay in microseconds" : Link.DEFAULT_METRIC));
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < edges.size(); i++) {
      Element element = edges.get(i).element();
      try {
        Link link = link(edges.get(i), delays.get(i), derive);
        boolean oneWay = element.get("directed", Values::flag).orElse(graph.directed);
        links.addAll(withSids(oneWay ? List.of(link) : List.of(link, link.reversed()), element));
      } catch (IllegalArgumentException e) {
        findings.mistake(element.line, String.valueOf(e.getMessage()));
      }
    }
    return links;
  }

  private List<Edge> edges(GraphFile graph) {
    List<Edge> edges = new ArrayList<>();
    for (Element element : graph.edges()) {
      Optional<Node> from = end(element, "source");
      Optional<Node> to = end(element, "target");
      if (from.isPresent() && to.isPresent() && !from.equals(to)) {
        edges.add(new Edge(element, from.get(), to.get()));
      }
    }
    // Any other edge that is missing here is a mistake, and then no note is shown.
    findings.note(graph.edges().size() - edges.size(), "link", "from a node to itself: left out");
    return edges;
  }

  private Optional<Node> end(Element element, String key) {
    if (!element.has(key)) {
      findings.mistake(element.line, "this link has no " + key);
    }
    return element.get(
        key,
        id -> {
          Node node = nodes.get(id);
          if (node == null) {
            throw new IllegalArgumentException("no node has the id '" + id + "'");
          }
          return node;
        });
  }

  private static Link link(Edge edge, Duration delay, boolean metricFromDelay) {
    Element element = edge.element();
    Link.Builder link =
        Link.builder(edge.from().name(), edge.to().name())
            .delay(delay)
            .affinities(element.list("affinity", text -> text))
            .srlgs(element.list("srlg", text -> Values.whole(text, 0, MAX_SRLG)))
            .queuing(queuing(element));
    if (metricFromDelay) {
      link.igpMetric(Math.max(1, Math.min(delay.toNanos() / 1000, MAX_DERIVED_METRIC)));
    }
    element
        .get("igp-metric", text -> Values.whole(text, 1, Link.MAX_METRIC))
        .ifPresent(link::igpMetric);
    element
        .get("te-metric", text -> Values.whole(text, 0, Link.MAX_METRIC))
        .ifPresent(link::teMetric);
    element
        .get(element.has("bandwidth") ? "bandwidth" : "LinkSpeedRaw", Units::bitsPerSecond)
        .ifPresent(link::bandwidth);
    return link.build();
  }

  private static @Nullable Queuing queuing(Element element) {
    int priority =
        element.get("detnet-priority", text -> (int) Values.whole(text, 0, 255)).orElse(0);
    checkArgument(
        !element.has("detnet-rate") || !element.has("detnet-cycle"),
        "a link has detnet-rate or detnet-cycle, not both");
    Duration latency = element.get("detnet-latency", Units::duration).orElse(Duration.ZERO);
    long buffer =
        element
            .get("detnet-buffer", text -> Values.whole(text, 1, Queuing.RateLatency.MAX_BUFFER))
            .orElse(0L);
    Duration deadTime = element.get("detnet-dead-time", Units::duration).orElse(Duration.ZERO);
    return element
        .<Queuing>get(
            "detnet-rate",
            text -> new Queuing.RateLatency(Units.bitsPerSecond(text), latency, buffer, priority))
        .or(
            () ->
                element.get(
                    "detnet-cycle",
                    text -> new Queuing.Cyclic(Units.duration(text), deadTime, priority)))
        .orElse(null);
  }

  private List<Link> withSids(List<Link> directions, Element element) {
    List<MplsLabel> labels = element.list("labels", Values::label);
    List<Srv6Sid> sids =
        element.list("srv6-sids", text -> unique.claim(Srv6Sid.parse(text), element));
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < directions.size(); i++) {
      Link link = directions.get(i);
      List<MplsLabel> own = share("labels", labels, i, directions.size());
      own.forEach(label -> unique.claimAt(link.from(), label, element));
      links.add(
          link.toBuilder()
              .labels(own)
              .srv6Sids(share("srv6-sids", sids, i, directions.size()))
              .build());
    }
    return links;
  }

  /** A one-way link owns all its SIDs; a two-way link has one for each direction. */
  private static <T> List<T> share(String key, List<T> sids, int direction, int directions) {
    if (directions == 1 || sids.isEmpty()) {
      return sids;
    }
    checkArgument(
        sids.size() == 2, "%s takes two values, one for each direction, not %s", key, sids);
    return List.of(sids.get(direction));
  }
}
