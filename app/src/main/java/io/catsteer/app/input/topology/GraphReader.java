package io.catsteer.app.input.topology;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Suggestions;
import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Values;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Puts a topology together from its nodes and then its links, wherever they are written. */
public final class GraphReader {
  final Tally tally = new Tally();
  final Map<String, Node> nodes = new LinkedHashMap<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<String, UsidFormat> usids = new HashMap<>();
  private final Unique unique = new Unique();
  private final NodeReader nodeReader = new NodeReader(unique, tally);
  private final LinkReader linkReader = new LinkReader(unique, tally, usids);
  private final @Nullable UsidFormat usual;

  /** A node that does not say has uSIDs of the {@code usual} format, or none if that is null. */
  public GraphReader(@Nullable UsidFormat usual) {
    this.usual = usual;
  }

  public Optional<Node> addNode(Attributes given) {
    String key = given.has("id") ? "id" : "name";
    // An id is whatever a tool wrote; a name is typed, and so is checked.
    UnaryOperator<String> parser = given.has("id") ? GraphReader::id : Values::name;
    Optional<String> name =
        given.get(key, text -> unique.claim(parser.apply(text), given.place(key)));
    if (!given.has(key)) {
      given.reject(key, "missing");
    }
    Optional<UsidFormat> usid =
        given.get("usid", UsidFormat::parse).orElse(Optional.ofNullable(usual));
    name.ifPresent(known -> usid.ifPresent(format -> usids.put(known, format)));
    Node node = nodeReader.read(name.orElse("unnamed"), given, usid.orElse(null));
    name.ifPresent(known -> nodes.put(known, node));
    return name.map(nodes::get);
  }

  private static String id(String text) {
    checkArgument(!text.isBlank(), "an id cannot be empty");
    return text.strip();
  }

  /** Adds a link of the configuration, where nothing is guessed. */
  public void addLink(Attributes given) {
    add(ends(given), false, link -> {});
  }

  Edge ends(Attributes given) {
    return new Edge(given, end(given, "source", "from"), end(given, "target", "to"));
  }

  private @Nullable Node end(Attributes given, String key, String other) {
    String spelt = given.has(key) ? key : other;
    if (!given.has(spelt)) {
      given.reject(spelt, "missing");
    }
    return given.get(spelt, this::node).orElse(null);
  }

  private Node node(String name) {
    Node node = nodes.get(name.strip());
    if (node == null) {
      throw new IllegalArgumentException(
          "unknown node" + Suggestions.nearest(name, nodes.keySet()));
    }
    return node;
  }

  /** A link with an unknown end is read all the same, for its other mistakes. */
  void add(Edge edge, boolean directed, Consumer<Link.Builder> defaults) {
    String from = edge.from() == null ? edge.given().place("from") : edge.from().name();
    String to = edge.to() == null ? edge.given().place("to") : edge.to().name();
    List<Link> directions = linkReader.read(edge.given(), from, to, directed, defaults);
    if (edge.from() != null && edge.to() != null) {
      links.addAll(directions);
    }
  }

  /**
   * Returns what has been added.
   *
   * @param assignSids whether to make up the router IDs and SIDs that are absent
   * @param place what goes before each note
   */
  public LoadedTopology finish(boolean assignSids, String place) {
    Topology topology = Topology.of(nodes.values(), links);
    return new LoadedTopology(
        assignSids ? SidAssignment.assign(topology, usids) : topology,
        tally.notes().stream().map(note -> place + ": " + note).toList());
  }
}
