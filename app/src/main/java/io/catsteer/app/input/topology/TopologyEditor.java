package io.catsteer.app.input.topology;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import io.catsteer.path.Link;
import io.catsteer.path.Link.Attribute;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Applies overrides to a topology. Each edit returns why it could not be made, if so. */
public final class TopologyEditor {
  private final Topology original;
  private final Map<String, Node> nodes = new HashMap<>();
  private final ListMultimap<List<String>, Link> links =
      MultimapBuilder.hashKeys().arrayListValues().build();
  private final Map<IpAddress, Node> routeTargets = new HashMap<>();

  public TopologyEditor(Topology original) {
    this.original = original;
    original.nodes().forEach(node -> nodes.put(node.name(), node));
    original.links().forEach(link -> links.put(List.of(link.from(), link.to()), link));
  }

  public Optional<String> edit(Overrides.OfNode given) {
    Node found = original.node(given.node()).orElse(null);
    if (found == null) {
      return Optional.of(given.node() + " is not in the topology");
    }
    Node before = requireNonNull(nodes.get(found.name()));
    Node.Builder node =
        before.toBuilder()
            .msd(requireNonNullElse(given.msd(), before.msd()))
            .srv6Msd(requireNonNullElse(given.srv6Msd(), before.msd(DataPlane.SRV6)));
    Optional.ofNullable(given.coordinates()).ifPresent(node::coordinates);
    IpAddress id = given.routeTarget();
    if (id != null) {
      Node owner = original.node(id).orElseGet(() -> routeTargets.computeIfAbsent(id, it -> found));
      if (!owner.equals(found)) {
        return Optional.of(id + " is the router ID of " + owner.displayName());
      }
      Set<IpAddress> others = new HashSet<>(before.otherRouterIds());
      others.add(before.routerId());
      others.removeIf(other -> other.equals(id) || other.isUnspecified());
      node.routerId(id).otherRouterIds(others);
    }
    nodes.put(found.name(), node.build());
    return Optional.empty();
  }

  public Optional<String> edit(Overrides.OfLink given) {
    String from = original.node(given.from()).map(Node::name).orElse(given.from());
    String to = original.node(given.to()).map(Node::name).orElse(given.to());
    boolean there = edit(links.get(List.of(from, to)), given);
    boolean back = !given.oneWay() && edit(links.get(List.of(to, from)), given);
    String at = given.addresses().isEmpty() ? "" : " at " + new TreeSet<>(given.addresses());
    return there || back
        ? Optional.empty()
        : Optional.of("there is no link from " + given.from() + " to " + given.to() + at);
  }

  private static boolean edit(List<Link> parallel, Overrides.OfLink given) {
    Predicate<Link> meant =
        link ->
            given.addresses().isEmpty()
                || !Collections.disjoint(given.addresses(), link.addresses());
    parallel.replaceAll(link -> meant.test(link) ? edited(link, given) : link);
    return parallel.stream().anyMatch(meant);
  }

  private static Link edited(Link before, Overrides.OfLink given) {
    Link.Builder link = before.toBuilder();
    Set<Attribute> unknown = new HashSet<>(before.unknown());
    Optional.ofNullable(given.bandwidth()).ifPresent(link::bandwidth);
    Optional.ofNullable(given.delay())
        .map(link::delay)
        .ifPresent(it -> unknown.remove(Attribute.DELAY));
    Optional.ofNullable(given.teMetric())
        .map(link::teMetric)
        .ifPresent(it -> unknown.remove(Attribute.TE_METRIC));
    Optional.ofNullable(given.affinities())
        .map(link::affinities)
        .ifPresent(it -> unknown.remove(Attribute.AFFINITY));
    Optional.ofNullable(given.srlgs())
        .map(link::srlgs)
        .ifPresent(it -> unknown.remove(Attribute.SRLG));
    return link.unknown(unknown).build();
  }

  public Topology result() {
    return Topology.of(nodes.values(), links.values());
  }
}
