package io.catsteer.it.lab;

import com.google.common.collect.Iterables;
import java.util.List;

/**
 * The lab's routers, links and sites, and their addresses. docs/lab.md draws it.
 *
 * <p>The IGP has two equal paths from a headend to an egress, and one of them is slow. So a list of
 * the least delay must name a core router.
 */
final class Layout {
  static final List<Integer> ROUTERS = List.of(1, 2, 3, 4, 5, 6);
  static final int FORWARDER = 1;
  static final int PATHD = 2;

  /** The router that the controller is attached to, and that gives it BGP-LS. */
  static final int FEED = 3;

  static final List<Trunk> TRUNKS =
      List.of(
          new Trunk(1, 3, 10, 1),
          new Trunk(1, 4, 10, 1),
          new Trunk(2, 3, 10, 1),
          new Trunk(2, 4, 10, 1),
          new Trunk(3, 4, 200, 1),
          new Trunk(3, 5, 10, 1),
          new Trunk(3, 6, 10, 4),
          new Trunk(4, 5, 10, 4),
          new Trunk(4, 6, 10, 1));

  static final Stub CONTROL = new Stub("control", FEED, 100);
  static final List<Stub> CLIENTS =
      List.of(new Stub("client-1", FORWARDER, 101), new Stub("client-2", PATHD, 102));
  static final List<Stub> SITES =
      List.of(new Stub("site-1", 5, 201), new Stub("site-2", 5, 202), new Stub("site-3", 6, 203));

  static final Iterable<Stub> STUBS = Iterables.concat(List.of(CONTROL), CLIENTS, SITES);

  private Layout() {}

  static String router(int number) {
    return "r" + number;
  }

  /** A link between two routers. At each end, the device has the name of the other end. */
  record Trunk(int a, int b, int metric, int delayMs) {
    boolean touches(int router) {
      return router == a || router == b;
    }

    boolean joins(String one, String other) {
      return (one.equals(router(a)) && other.equals(router(b)))
          || (one.equals(router(b)) && other.equals(router(a)));
    }

    int otherEnd(int router) {
      return router == a ? b : a;
    }

    String ipv4(int router) {
      return "198.18.%d%d.%d".formatted(a, b, router);
    }

    String ipv6(int router) {
      return "2001:db8:%d%d::%d".formatted(a, b, router);
    }
  }

  /** A host on a subnet of its own. Its router is address 1 there, and it is address 2. */
  record Stub(String name, int router, int subnet) {
    String ipv4(int host) {
      return "198.18.%d.%d".formatted(subnet, host);
    }

    String ipv6(int host) {
      return "2001:db8:%d::%d".formatted(subnet, host);
    }
  }

  /** The services of controller.conf. Every site serves all of them. */
  enum Anycast {
    MPLS("mpls", "203.0.113.1"),
    SRV6("srv6", "203.0.113.2"),
    USID("usid", "2001:db8:ca75::1");

    final String service;
    final String address;

    Anycast(String service, String address) {
      this.service = service;
      this.address = address;
    }
  }
}
