package io.catsteer.forwarder;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.List;

/** How packets leave along one segment list, in the words of {@code ip route}. */
sealed interface Encapsulation {
  /**
   * Returns the end of a route for packets of this version.
   *
   * @param explicitNull whether an SR-MPLS stack ends in an Explicit NULL label
   */
  String route(IpVersion version, boolean explicitNull);

  /** H.Encaps (RFC 8986 §5.1). The kernel routes the outer packet anew, whatever the device. */
  record Srv6(List<Sid> sids, String device) implements Encapsulation {
    @Override
    public String route(IpVersion version, boolean explicitNull) {
      return "encap seg6 mode encap segs " + Joiner.on(',').join(sids) + " dev " + device;
    }
  }

  /** A label stack for each equal-cost next hop. */
  record Mpls(List<LabelHop> hops) implements Encapsulation {
    @Override
    public String route(IpVersion version, boolean explicitNull) {
      String each = hops.size() > 1 ? "nexthop " : "";
      return hops.stream()
          .map(hop -> each + hop.route(version, explicitNull))
          .collect(joining(" "));
    }
  }

  /** A neighbor, and the labels that it is to see. */
  record LabelHop(List<Integer> labels, IpAddress gateway, String device) {
    private String route(IpVersion version, boolean explicitNull) {
      boolean ipv6 = version == IpVersion.V6;
      // Linux sends IPv6 to an IPv4 neighbor only under a label, and by a mapped address (RFC
      // 4798).
      boolean mapped = ipv6 && !gateway.isIpv6();
      Integer nullLabel = ipv6 ? 2 : 0;
      List<Integer> stack = new ArrayList<>(labels);
      if (stack.isEmpty()
          ? mapped
          : explicitNull && !stack.get(stack.size() - 1).equals(nullLabel)) {
        stack.add(nullLabel);
      }
      return (stack.isEmpty() ? "" : "encap mpls " + Joiner.on('/').join(stack) + " ")
          + (mapped || gateway.isIpv6() ? "via inet6 " + gateway.toIpv6() : "via inet " + gateway)
          + " dev "
          + device
          + (gateway.isIpv6() ? "" : " onlink");
    }
  }
}
