package io.catsteer.path;

import com.google.common.base.Strings;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forwards a packet hop by hop, as routers that see only its top label or its destination address
 * would, down every equal-cost branch.
 */
final class Packets {
  /** Where one branch ends, or null if its packet is dropped, loops or meets an ambiguous label. */
  record Branch(List<Link> links, @Nullable String end) {}

  private final Routers routers;
  private final Map<IpAddress, String> services;
  private final int depth;
  private final List<Branch> branches = new ArrayList<>();

  private Packets(Routers routers, Map<IpAddress, String> services, int depth) {
    this.routers = routers;
    this.depth = depth;
    this.services = services;
  }

  /** Takes the SRv6 SIDs that end a packet's way, each with the name of its router. */
  static List<Branch> send(
      Routers routers, String from, List<Sid> sids, Map<IpAddress, String> services) {
    Packets packets = new Packets(routers, services, sids.size());
    packets.arrive(routers.node(from), sids, List.of());
    return packets.branches;
  }

  private void arrive(Node router, List<Sid> stack, List<Link> way) {
    if (!way.isEmpty() && (loops(way) || !router.dataPlanes().contains(routers.plane))) {
      branches.add(new Branch(way, null));
    } else if (stack.isEmpty()) {
      branches.add(new Branch(way, router.name()));
    } else if (stack.get(0) instanceof MplsLabel label) {
      switchLabel(router, label, stack.subList(1, stack.size()), way);
    } else {
      route(router, stack, way);
    }
  }

  private boolean loops(List<Link> way) {
    return Collections.frequency(way, way.get(way.size() - 1)) > depth;
  }

  private void switchLabel(Node router, MplsLabel label, List<Sid> rest, List<Link> way) {
    for (Link link : routers.topology.links()) {
      if (link.from().equals(router.name()) && link.labels().contains(label)) {
        cross(link, rest, way);
        return;
      }
    }
    List<Node> targets =
        routers.topology.nodes().stream()
            .filter(node -> label.equals(labelAt(router, node)))
            .filter(node -> routers.shareAnInstance(router.name(), node.name()))
            .toList();
    if (targets.size() != 1) {
      branches.add(new Branch(way, null));
    } else if (targets.get(0).equals(router)) {
      arrive(router, rest, way);
    } else {
      for (Link link : nextHops(router, targets.get(0).name(), way)) {
        MplsLabel swapped = labelAt(routers.node(link.to()), targets.get(0));
        if (swapped == null) {
          branches.add(new Branch(way, null));
        } else {
          cross(link, push(swapped, rest), way);
        }
      }
    }
  }

  /** Returns the label for one router in the block of another, which has a single range. */
  static @Nullable MplsLabel labelAt(Node router, Node target) {
    if (target.label() == null || target.srgb() == null || router.srgb() == null) {
      return target.label();
    }
    int index = target.label().value() - target.srgb().ranges().get(0).first();
    Srgb.Range block = router.srgb().ranges().get(0);
    return index < block.size() ? MplsLabel.of(block.first() + index) : null;
  }

  private void route(Node router, List<Sid> stack, List<Link> way) {
    Srv6Sid address = (Srv6Sid) stack.get(0);
    for (Link link : routers.topology.links()) {
      for (Srv6Sid sid : link.srv6Sids()) {
        if (link.from().equals(router.name()) && matches(sid, address)) {
          cross(link, after(sid, stack), way);
          return;
        }
      }
    }
    String owner = services.get(address.address());
    for (Node node : routers.topology.nodes()) {
      owner = owner == null && matches(node.srv6Sid(), address) ? node.name() : owner;
    }
    if (owner == null) {
      branches.add(new Branch(way, null));
    } else if (!owner.equals(router.name())) {
      nextHops(router, owner, way).forEach(link -> cross(link, stack, way));
    } else if (services.containsKey(address.address())) {
      branches.add(new Branch(way, stack.size() > 1 ? null : owner));
    } else {
      arrive(router, after(router.srv6Sid(), stack), way);
    }
  }

  private static boolean matches(@Nullable Srv6Sid sid, Srv6Sid address) {
    return sid != null && hex(address).startsWith(hex(sid).substring(0, digits(sid)));
  }

  /** RFC 9800 §4.1.1: the argument moves up behind the block, and the next SID follows the last. */
  private static List<Sid> after(Srv6Sid own, List<Sid> stack) {
    String address = hex((Srv6Sid) stack.get(0));
    String argument = address.substring(digits(own));
    List<Sid> rest = stack.subList(1, stack.size());
    if (argument.matches("0*")) {
      return rest;
    }
    String next =
        Strings.padEnd(address.substring(0, own.structure().block() / 4) + argument, 32, '0');
    return push(
        new Srv6Sid(
            IpAddress.ipv6(
                HexFormat.fromHexDigitsToLong(next, 0, 16),
                HexFormat.fromHexDigitsToLong(next, 16, 32)),
            null),
        rest);
  }

  private static int digits(Srv6Sid sid) {
    return sid.structure() == null ? 32 : (128 - sid.structure().argument()) / 4;
  }

  private static String hex(Srv6Sid sid) {
    return HexFormat.of().toHexDigits(sid.address().high())
        + HexFormat.of().toHexDigits(sid.address().low());
  }

  private Set<Link> nextHops(Node router, String target, List<Link> way) {
    Set<Link> links = routers.nextHops(router.name(), target);
    if (links.isEmpty()) {
      branches.add(new Branch(way, null));
    }
    return links;
  }

  private void cross(Link link, List<Sid> stack, List<Link> way) {
    List<Link> longer = new ArrayList<>(way);
    longer.add(link);
    arrive(routers.node(link.to()), stack, longer);
  }

  private static List<Sid> push(Sid top, List<Sid> rest) {
    return Stream.concat(Stream.of(top), rest.stream()).toList();
  }
}
