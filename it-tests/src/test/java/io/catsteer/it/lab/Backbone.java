package io.catsteer.it.lab;

import static io.catsteer.it.lab.Layout.router;

import com.google.common.collect.Iterables;
import io.catsteer.it.lab.Layout.Anycast;
import io.catsteer.it.lab.Layout.Stub;
import io.catsteer.it.lab.Layout.Trunk;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The {@link Layout}, built from namespaces and virtual cables, with FRR on every router. */
final class Backbone implements AutoCloseable {
  private final Map<String, Namespace> namespaces = new LinkedHashMap<>();

  /** Makes the namespaces and the cables. Nothing is routed until {@link #startRouters}. */
  void build() {
    Layout.ROUTERS.forEach(number -> add(router(number)));
    Layout.STUBS.forEach(stub -> add(stub.name()));
    Layout.ROUTERS.forEach(this::wireRouter);
    Layout.STUBS.forEach(this::wireHost);
  }

  void startRouters(Path logs) {
    Layout.ROUTERS.parallelStream()
        .forEach(n -> Frr.start(at(router(n)), logs, RouterConfig.of(n), RouterConfig.daemons(n)));
  }

  Namespace at(String name) {
    Namespace namespace = namespaces.get(name);
    if (namespace == null) {
      throw new IllegalArgumentException(name + " is none of " + namespaces.keySet());
    }
    return namespace;
  }

  /** Drops or passes all that crosses a link. Both of its ends see the carrier change. */
  void setLink(String from, String to, boolean up) {
    if (Layout.TRUNKS.stream().noneMatch(trunk -> trunk.joins(from, to))) {
      throw new IllegalArgumentException("no link joins the routers " + from + " and " + to);
    }
    at(from).ip("link set dev %s %s".formatted(to, up ? "up" : "down"));
    // Only the end that was taken down can bring the carrier back.
    if (up) {
      at(to).ip("link set dev %s up".formatted(from));
    }
  }

  @Override
  public void close() {
    namespaces.values().forEach(Namespace::close);
  }

  private void add(String name) {
    namespaces.put(name, new Namespace(name));
  }

  /** A trunk is made at its lower end, which comes first. */
  private void wireRouter(int number) {
    Namespace router = at(router(number));
    router.sysctl("ipv4/ip_forward", 1);
    router.sysctl("ipv6/conf/all/forwarding", 1);
    router.sysctl("ipv6/conf/all/keep_addr_on_down", 1);
    router.sysctl("ipv6/conf/all/seg6_enabled", 1);
    router.sysctl("ipv6/conf/default/seg6_enabled", 1);
    router.sysctl("mpls/platform_labels", 100_000);
    // IS-IS puts its SRv6 SIDs on sr0.
    StringBuilder ip =
        new StringBuilder(
            """
            link add sr0 up type dummy
            address add 198.51.100.%1$d/32 dev lo
            address add fc00:0:%1$d::1/128 dev lo
            """
                .formatted(number));
    StringBuilder delays = new StringBuilder();
    List<Trunk> trunks = Layout.TRUNKS.stream().filter(trunk -> trunk.touches(number)).toList();
    for (Trunk trunk : trunks) {
      String device = router(trunk.otherEnd(number));
      if (number == trunk.a()) {
        // The segments must fit in front of a host's largest packet.
        ip.append(
            "link add name %1$s mtu 2000 type veth peer name %2$s mtu 2000 netns %1$s\n"
                .formatted(device, router.name()));
      }
      ip.append(addresses(device, trunk.ipv4(number), trunk.ipv6(number)));
      delays.append("qdisc add dev %s root netem delay %dms\n".formatted(device, trunk.delayMs()));
    }
    for (Stub stub : Iterables.filter(Layout.STUBS, stub -> stub.router() == number)) {
      ip.append("link add name %1$s type veth peer name eth0 netns %1$s\n".formatted(stub.name()));
      ip.append(addresses(stub.name(), stub.ipv4(1), stub.ipv6(1)));
    }
    router.ip(ip.toString());
    router.feed(delays.toString(), "tc", "-batch", "-");
    trunks.forEach(
        trunk -> router.sysctl("mpls/conf/" + router(trunk.otherEnd(number)) + "/input", 1));
  }

  private void wireHost(Stub stub) {
    StringBuilder ip = new StringBuilder(addresses("eth0", stub.ipv4(2), stub.ipv6(2)));
    ip.append("route add default via %s\n".formatted(stub.ipv4(1)));
    ip.append("route add default via %s\n".formatted(stub.ipv6(1)));
    if (stub.equals(Layout.CONTROL)) {
      ip.append("address add %s/24 dev eth0\n".formatted(stub.ipv4(3)));
    } else if (Layout.SITES.contains(stub)) {
      for (Anycast anycast : Anycast.values()) {
        ip.append("address add %s dev lo\n".formatted(anycast.address));
      }
      addInstanceSids(stub, Layout.SITES.indexOf(stub) + 1);
    }
    at(stub.name()).ip(ip.toString());
  }

  /** These are the only way to a site's services: no router has a route to their addresses. */
  private void addInstanceSids(Stub site, int number) {
    Namespace egress = at(router(site.router()));
    egress.ip(
        """
        route add fc00:0:%1$d:fe4%2$d::/64 encap seg6local action End.DX4 nh4 %3$s dev %5$s
        route add fc00:0:%1$d:fe6%2$d::/64 encap seg6local action End.DX6 nh6 %4$s dev %5$s
        """
            .formatted(site.router(), number, site.ipv4(2), site.ipv6(2), site.name()));
    egress.run("ip", "-M", "route", "add", "2410" + number, "via", "inet", site.ipv4(2));
  }

  private static String addresses(String device, String ipv4, String ipv6) {
    return """
        link set dev %1$s up
        address add %2$s/24 dev %1$s
        address add %3$s/64 dev %1$s
        """
        .formatted(device, ipv4, ipv6);
  }
}
