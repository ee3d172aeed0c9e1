package io.catsteer.app.input.topology;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What graph files need beyond {@link GraphReader}: second names, and guesses for what they lack.
 */
final class FileConventions {
  /** The highest metric that IS-IS still routes over (RFC 5305 §3). */
  private static final long MAX_DERIVED_METRIC = (1 << 24) - 2;

  private final GraphReader reader;
  private final Findings findings;

  FileConventions(GraphReader reader, Findings findings) {
    this.reader = reader;
    this.findings = findings;
  }

  void addNodes(List<Element> elements, boolean assignSids) {
    for (Element element : elements) {
      Optional<String> alias =
          element
              .text("name")
              .or(() -> element.labelIsSid() ? Optional.empty() : element.text("label"));
      reader
          .addNode(element)
          .ifPresent(
              node ->
                  reader.nodes.put(
                      node.name(), node.toBuilder().alias(alias.orElse(null)).build()));
    }
    dropAmbiguousAliases(reader.nodes);
    checkIdentifiers(elements, assignSids);
  }

  private void dropAmbiguousAliases(Map<String, Node> nodes) {
    Multiset<String> uses = HashMultiset.create(nodes.keySet());
    nodes.values().stream().map(Node::displayName).forEach(uses::add);
    int dropped = 0;
    for (Map.Entry<String, Node> entry : nodes.entrySet()) {
      String alias = entry.getValue().alias();
      if (alias != null && uses.count(alias) > 1) {
        dropped += alias.equals(entry.getKey()) ? 0 : 1;
        entry.setValue(entry.getValue().toBuilder().alias(null).build());
      }
    }
    reader.tally.add(dropped, "node", "with a label that is not unique: known by id only");
  }

  private void checkIdentifiers(List<Element> elements, boolean assignSids) {
    List<Element> anonymous = elements.stream().filter(node -> !node.has("router-id")).toList();
    if (assignSids) {
      reader.tally.add(anonymous.size(), "node", "with no router-id: IDs and SIDs are made up");
    } else if (!anonymous.isEmpty()) {
      findings.mistake(
          anonymous.get(0).line,
          "no router-id on %s, of which this is the first: add them, or set topology.assign-sids = true to make up IDs and SIDs"
              .formatted(Tally.counted(anonymous.size(), "node")));
    }
    long doubtful =
        elements.stream()
            .filter(node -> node.isBareRouter() && !node.labelIsSid())
            .filter(node -> node.text("label").filter(text -> text.matches("\\d+")).isPresent())
            .count();
    reader.tally.add(
        doubtful, "node", "with digits as a text label: read as a name; a SID goes in mpls-label");
  }

  /** The octet that is ü in one code page is another letter in the next. */
  void noteGuessedNames(CharMatcher guessed) {
    List<String> names =
        reader.nodes.values().stream()
            .flatMap(
                node ->
                    Stream.of(node.name(), node.displayName())
                        .filter(guessed::matchesAnyOf)
                        .limit(1))
            .toList();
    if (!names.isEmpty()) {
      reader.tally.add(
          names.size(),
          "node",
          "with a name that is not UTF-8: read as Windows-1252, as in '" + names.get(0) + "'");
    }
  }

  void addLinks(List<Element> elements, boolean directed) {
    List<Edge> all = elements.stream().map(reader::ends).toList();
    all.stream().filter(Edge::isLoop).forEach(loop -> reader.add(loop, directed, link -> {}));
    List<Edge> edges = all.stream().filter(edge -> !edge.isLoop()).toList();
    List<Duration> delays = Delays.of(edges, reader.nodes.values(), reader.tally);
    long unmetered = edges.stream().filter(edge -> !edge.given().has("igp-metric")).count();
    boolean derive = unmetered == edges.size();
    reader.tally.add(
        unmetered,
        "link",
        "with no igp-metric: using "
            + (derive ? "the delay in microseconds" : Link.DEFAULT_METRIC));
    for (int i = 0; i < edges.size(); i++) {
      Duration delay = delays.get(i);
      long metric =
          derive
              ? Math.max(1, Math.min(delay.toNanos() / 1000, MAX_DERIVED_METRIC))
              : Link.DEFAULT_METRIC;
      reader.add(edges.get(i), directed, link -> link.delay(delay).igpMetric(metric));
    }
    reader.tally.add(
        directed ? withNoWayBack(edges) : 0,
        "link",
        "with no way back, as the graph is directed: if that is not meant, save it as undirected");
  }

  /** yEd calls every graph directed, whether or not its edges have arrows. */
  private static long withNoWayBack(List<Edge> edges) {
    Set<List<@Nullable Node>> ends = new HashSet<>();
    edges.forEach(edge -> ends.add(Arrays.asList(edge.from(), edge.to())));
    return edges.stream()
        .filter(edge -> !edge.given().has("directed") && !edge.given().has("one-way"))
        .filter(edge -> !ends.contains(Arrays.asList(edge.to(), edge.from())))
        .count();
  }
}
