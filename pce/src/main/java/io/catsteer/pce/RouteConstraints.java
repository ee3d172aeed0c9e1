package io.catsteer.pce;

import com.google.common.collect.Iterables;
import io.catsteer.path.Constraints;
import io.catsteer.path.Hop.AtNode;
import io.catsteer.path.Hop.OverLink;
import io.catsteer.path.Link;
import io.catsteer.path.LinkName;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.pcep.message.Hop;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Iro;
import io.catsteer.pcep.message.PcepObject.Xro;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the first XRO and the first IRO of a message in the terms of the topology. */
final class RouteConstraints {
  /** So that an update, which repeats them, always fits a message. */
  static final int MOST_HOPS = 256;

  private final Topology topology;
  private final Node source;
  private final DataPlane plane;
  private final Set<Class<?>> seen = new HashSet<>();
  private Constraints required = Constraints.NONE;
  private Constraints preferred = Constraints.NONE;

  RouteConstraints(Topology topology, Node source, DataPlane plane) {
    this.topology = topology;
    this.source = source;
    this.plane = plane;
  }

  Constraints required() {
    return required;
  }

  Constraints preferred() {
    return preferred;
  }

  void read(PcepObject object) throws Refusal {
    if (object instanceof Xro xro && seen.add(Xro.class)) {
      exclude(limited(xro.hops()));
    } else if (object instanceof Iro iro && seen.add(Iro.class)) {
      include(limited(iro.hops()));
    }
  }

  private static List<Hop> limited(List<Hop> hops) throws Refusal {
    if (hops.size() > MOST_HOPS) {
      throw Refusal.unsupported("an IRO or XRO may have " + MOST_HOPS + " subobjects at most");
    }
    return hops;
  }

  /** RFC 5521 §2.1.2. What has the X bit is only to be avoided. */
  private void exclude(List<Hop> hops) throws Refusal {
    for (Hop hop : hops) {
      Optional<Constraints> rule = exclusion(hop);
      if (hop.loose()) {
        preferred = Limits.both(preferred, rule.orElse(Constraints.NONE));
      } else {
        required = Limits.both(required, rule.orElseThrow(() -> unknown("XRO", hop)));
      }
    }
  }

  private Optional<Constraints> exclusion(Hop hop) {
    Constraints.Builder rule = Constraints.builder();
    if (hop instanceof Hop.Srlg srlg) {
      return Optional.of(rule.excludeSrlgs(Set.of(srlg.id())).build());
    }
    List<String> nodes = nodes(hop);
    List<Link> links = links(hop, null);
    int attribute = hop instanceof Hop.Prefix prefix ? prefix.attribute() : Hop.INTERFACE;
    if (attribute == Hop.NODE) {
      rule.excludeNodes(Stream.concat(nodes.stream(), links.stream().map(Link::from)).toList());
    } else if (attribute == Hop.SRLGS) {
      List<Link> risky =
          topology.links().stream()
              .filter(link -> nodes.contains(link.from()) || links.contains(link))
              .toList();
      rule.excludeSrlgs(risky.stream().flatMap(link -> link.srlgs().stream()).toList());
    } else {
      rule.excludeNodes(nodes)
          .excludeLinks(links.stream().flatMap(RouteConstraints::bothWays).toList());
    }
    // An address that nothing has is harmless only if we know the address of every interface.
    boolean known =
        !nodes.isEmpty()
            || !links.isEmpty()
            || (hop instanceof Hop.Prefix
                && topology.links().stream().noneMatch(link -> link.addresses().isEmpty()));
    return known && attribute <= Hop.SRLGS ? Optional.of(rule.build()) : Optional.empty();
  }

  /** The way back is not told apart from that of a parallel link. */
  static Stream<LinkName> bothWays(Link link) {
    return Stream.of(name(link), new LinkName(link.to(), link.from(), null));
  }

  private static LinkName name(Link link) {
    return new LinkName(link.from(), link.to(), Iterables.getFirst(link.addresses(), null));
  }

  /** The hops are in order, and a strict one directly follows the one before (RFC 7896 §2). */
  private void include(List<Hop> hops) throws Refusal {
    List<io.catsteer.path.Hop> places = new ArrayList<>();
    String at = source.name();
    for (Hop hop : hops) {
      List<String> nodes = nodes(hop);
      List<Link> links = links(hop, at);
      if (nodes.size() + links.size() != 1) {
        throw unknown("IRO", hop);
      }
      if (links.isEmpty()) {
        String node = nodes.get(0);
        // A node SID leads to its node from anywhere.
        boolean direct = !hop.loose() && !(hop instanceof Hop.Segment) && !node.equals(at);
        places.add(direct ? new OverLink(new LinkName(at, node, null)) : new AtNode(node));
        at = node;
      } else {
        LinkName link = crossing(links.get(0), at, hop);
        places.add(new OverLink(link));
        at = link.to();
      }
    }
    required = required.toBuilder().includeHops(places).build();
  }

  /**
   * An interface is left by if it is on the node that the path has reached, and else arrived at.
   */
  private LinkName crossing(Link link, String at, Hop hop) throws Refusal {
    boolean leaves = link.from().equals(at) || hop instanceof Hop.Segment;
    LinkName name = leaves ? name(link) : new LinkName(link.to(), link.from(), null);
    if (!hop.loose() && !name.from().equals(at)) {
      throw new Refusal("the strict hop " + name + " of the IRO does not start at " + at);
    }
    if (name.address() == null
        && topology.links().stream()
                .filter(each -> each.from().equals(name.from()) && each.to().equals(name.to()))
                .count()
            > 1) {
      throw Refusal.unsupported("the IRO's hop " + name + " cannot be told from a parallel link");
    }
    return name;
  }

  private List<String> nodes(Hop hop) {
    return topology.nodes().stream().filter(node -> names(hop, node)).map(Node::name).toList();
  }

  private static boolean names(Hop hop, Node node) {
    if (hop instanceof Hop.Segment segment) {
      return isSid(segment, node.label()) || isSid(segment, node.srv6Sid());
    }
    return Stream.concat(Stream.of(node.routerId()), node.otherRouterIds().stream())
        .filter(id -> !id.isUnspecified())
        .anyMatch(
            id ->
                covers(hop, id)
                    || (hop instanceof Hop.Unnumbered link
                        && link.attribute() == Hop.NODE
                        && link.routerId().equals(id)));
  }

  /** An adjacency label means something only at its own node, which an IRO gives as {@code at}. */
  private List<Link> links(Hop hop, @Nullable String at) {
    return topology.links().stream()
        .filter(
            link ->
                hop instanceof Hop.Segment segment
                    ? isSid(segment, link.sid(plane))
                        && (at == null || plane == DataPlane.SRV6 || at.equals(link.from()))
                    : link.addresses().stream().anyMatch(address -> covers(hop, address)))
        .toList();
  }

  private static boolean isSid(Hop.Segment hop, @Nullable Sid sid) {
    return sid != null && LspPath.same(List.of(sid), List.of(hop.sid()));
  }

  private static boolean covers(Hop hop, IpAddress address) {
    return hop instanceof Hop.Prefix prefix
        && prefix.address().isIpv6() == address.isIpv6()
        && bits(prefix.address()).xor(bits(address)).bitLength()
            <= 8 * address.length() - prefix.length();
  }

  private static BigInteger bits(IpAddress address) {
    return new BigInteger(1, address.toByteArray());
  }

  private static Refusal unknown(String object, Hop hop) {
    String what =
        hop instanceof Hop.Prefix prefix
            ? prefix.address() + "/" + prefix.length()
            : hop instanceof Hop.Segment segment ? "the SID " + segment.sid() : "a subobject";
    return Refusal.unsupported(
        "the topology does not tell what " + what + " of the " + object + " stands for");
  }
}
