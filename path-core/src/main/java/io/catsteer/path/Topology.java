package io.catsteer.path;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.IpAddress;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable network. Nodes and links are kept in an order of its own, so that neither equality
 * nor any path depends on the order in which they were learnt.
 */
public final class Topology {
  public static final Topology EMPTY = of(List.of(), List.of());

  private final List<Node> nodes;
  private final List<Link> links;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<String, Node> byAlias = new HashMap<>();
  private final Map<IpAddress, Node> byRouterId = new HashMap<>();

  /** By the other names and router IDs. One that several nodes claim maps to nothing. */
  private final Map<Object, Optional<Node>> byOther = new HashMap<>();

  private Topology(Collection<Node> nodes, Collection<Link> links) {
    this.nodes = nodes.stream().sorted(Comparator.comparing(Node::name)).toList();
    this.nodes.forEach(this::register);
    for (Link link : links) {
      for (String end : List.of(link.from(), link.to())) {
        checkArgument(indexes.containsKey(end), "a link ends at the unknown node %s", end);
      }
    }
    this.links = links.stream().sorted(Topology::compare).toList();
  }

  /**
   * Returns the network of these nodes and one-way links.
   *
   * @throws IllegalArgumentException if a name, alias or router ID repeats, or a link has no node
   */
  public static Topology of(Collection<Node> nodes, Collection<Link> links) {
    return new Topology(nodes, links);
  }

  public static Builder builder() {
    return new Builder();
  }

  private void register(Node node) {
    checkArgument(
        indexes.put(node.name(), indexes.size()) == null, "two nodes are named %s", node.name());
    String alias = node.alias();
    checkArgument(alias == null || byAlias.put(alias, node) == null, "two nodes go by %s", alias);
    checkArgument(
        node.routerId().isUnspecified() || byRouterId.put(node.routerId(), node) == null,
        "two nodes have the router ID %s",
        node.routerId());
    Stream.<Object>concat(node.otherNames().stream(), node.otherRouterIds().stream())
        .forEach(other -> byOther.merge(other, Optional.of(node), (a, b) -> Optional.empty()));
  }

  private static int compare(Link a, Link b) {
    if (!a.from().equals(b.from())) {
      return a.from().compareTo(b.from());
    }
    // The text holds every field, and only parallel links pay for it.
    return a.to().equals(b.to()) ? a.toString().compareTo(b.toString()) : a.to().compareTo(b.to());
  }

  /** Returns the nodes by name. A node's place in this list is its index. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the one-way links, by the names of their ends. */
  public List<Link> links() {
    return links;
  }

  /**
   * Finds a node by its name or, failing that, its alias, another name or a router ID. Accents may
   * be composed or not, and a system ID may be in capitals.
   */
  public Optional<Node> node(String nameOrAlias) {
    return find(nameOrAlias)
        .or(() -> find(Normalizer.normalize(nameOrAlias, Normalizer.Form.NFC)))
        .or(() -> byOther.getOrDefault(nameOrAlias.toLowerCase(Locale.ROOT), Optional.empty()))
        .or(() -> findByAddress(nameOrAlias));
  }

  /** Finds a node by any of its router IDs. */
  public Optional<Node> node(IpAddress routerId) {
    return Optional.ofNullable(byRouterId.get(routerId))
        .or(() -> byOther.getOrDefault(routerId, Optional.empty()));
  }

  private Optional<Node> findByAddress(String text) {
    try {
      return node(IpAddress.parse(text));
    } catch (IllegalArgumentException notAnAddress) {
      return Optional.empty();
    }
  }

  private Optional<Node> find(String nameOrAlias) {
    Integer index = indexes.get(nameOrAlias);
    return Optional.ofNullable(index != null ? nodes.get(index) : byAlias.get(nameOrAlias))
        .or(() -> byOther.getOrDefault(nameOrAlias, Optional.empty()));
  }

  /** Returns the index of the node with this name, which must exist. */
  public int indexOf(String name) {
    Integer index = indexes.get(name);
    if (index == null) {
      throw new IllegalArgumentException("no node is named " + name);
    }
    return index;
  }

  /** Returns the indexes of the links that pass a test. */
  BitSet linksWhere(Predicate<Link> test) {
    BitSet found = new BitSet();
    for (int i = 0; i < links.size(); i++) {
      if (test.test(links.get(i))) {
        found.set(i);
      }
    }
    return found;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Topology that && nodes.equals(that.nodes) && links.equals(that.links);
  }

  @Override
  public int hashCode() {
    return 31 * nodes.hashCode() + links.hashCode();
  }

  @Override
  public String toString() {
    return nodes.size() + " nodes, " + links.size() + " one-way links";
  }

  /** Collects nodes and links in any order. */
  public static final class Builder {
    private final List<Node> nodes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();

    private Builder() {}

    public Builder node(Node node) {
      nodes.add(node);
      return this;
    }

    /** Adds one direction. */
    public Builder link(Link link) {
      links.add(link);
      return this;
    }

    public Topology build() {
      return of(nodes, links);
    }
  }
}
