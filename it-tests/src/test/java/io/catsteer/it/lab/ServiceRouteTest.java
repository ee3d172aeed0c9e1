package io.catsteer.it.lab;

import static io.catsteer.it.lab.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.input.config.Configuration;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.it.interop.Catsteer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What FRR and BIRD put into the kernel when they get a service's route. The router is the headend
 * of some services, and the egress of one whose site announces the same prefix to it over eBGP.
 */
@NeedsKernel
class ServiceRouteTest {
  private static final String CONTROLLER =
      """
      bgp {
        as = 65000, router-id = "198.51.100.100", connect-retry = 1s
        peers = [{ address = "198.18.1.1", as = 65000, families = [ipv4-unicast, ipv6-unicast] }]
      }
      topology {
        nodes = [
          { name = router, router-id = "198.51.100.1", label = 16001 }
          { name = far, router-id = "198.51.100.5", label = 16005 }
        ]
        links = [{ from = router, to = far }]
      }
      headends = [router]
      vars.far { announce = on, instances = [{ name = a, csci-id = 1, egress = far, sid = 24101 }] }
      services = [
        ${vars.far} { name = bare, cs-id = "203.0.113.1", color = 1 }
        ${vars.far} { name = four, cs-id = "203.0.113.2", color = 2, endpoint = "198.51.100.5" }
        ${vars.far} { name = six, cs-id = 6, address = "2001:db8:ca75::1", color = 3, endpoint = "fc00:0:5::1" }
        { name = near, cs-id = "203.0.113.4", color = 4, endpoint = "198.51.100.5", announce = on
          instances = [{ name = a, csci-id = 1, egress = router, sid = 24101 }] }
      ]
      """;

  private static final String FRR =
      """
      router bgp 65000
       bgp router-id 198.51.100.1
       no bgp ebgp-requires-policy
       neighbor 198.18.1.2 remote-as 65000
       neighbor 198.18.2.2 remote-as 65001
       address-family ipv6 unicast
        neighbor 198.18.1.2 activate
       exit-address-family
      exit
      """;

  private static final String BIRD =
      """
      router id 198.51.100.1;
      protocol device {}
      protocol kernel { learn; ipv4 { import all; export all; }; }
      protocol kernel { learn; ipv6 { import all; export all; }; }
      protocol bgp catsteer {
        local as 65000; neighbor 198.18.1.2 as 65000;
        ipv4 { import all; export where source = RTS_BGP; };
        ipv6 { import all; export where source = RTS_BGP; };
      }
      protocol bgp site {
        local as 65000; neighbor 198.18.2.2 as 65001;
        ipv4 { import all; export none; };
      }
      """;

  private static final String SITE =
      """
      router id 198.18.2.2;
      protocol device {}
      protocol static { ipv4; route 203.0.113.4/32 blackhole; }
      protocol bgp {
        local as 65001; neighbor 198.18.2.1 as 65000; connect delay time 1;
        ipv4 { import none; export all; };
      }
      """;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  private Path folder;

  @AutoClose private final Namespace router = new Namespace("router");
  @AutoClose private final Namespace control = new Namespace("pce");
  @AutoClose private final Namespace site = new Namespace("site");

  @ParameterizedTest
  @ValueSource(strings = {"FRR", "BIRD"})
  void aHeadendUsesTheRouteAndAnEgressKeepsItsSites(String kind) throws IOException {
    wire();
    if (kind.equals("FRR")) {
      Frr.start(router, folder, FRR, List.of("bgpd"));
    } else {
      startBird(router, BIRD);
    }
    try (Catsteer controller = control.call(() -> new Catsteer(folder, CONTROLLER))) {
      awaitRoute("203.0.113.2", "via 198.18.3.2 dev core");
      awaitRoute("2001:db8:ca75::1", "via 2001:db8:3::2 dev core");
      awaitRoute("203.0.113.4", "via 198.18.3.2 dev core");

      // Ours came first, and the site's must still take its place and be announced to us.
      startBird(site, SITE);
      awaitRoute("203.0.113.4", "via 198.18.2.2 dev site");
      eventually("the egress announces its site's route")
          .untilAsserted(
              () ->
                  assertThat(controller.speaker().routes().map(RouteStatus::route))
                      .anyMatch(route -> !route.isOwn() && route.originAs() == 65001));

      assertThat(route("203.0.113.1")).doesNotContain("via");
      assertThat(
              Configuration.load(Files.writeString(folder.resolve("check.conf"), CONTROLLER))
                  .notes())
          .filteredOn(note -> note.startsWith("service"))
          .singleElement()
          .asString()
          .contains("service bare: routers will not use its route", "Set endpoint");
    }
  }

  /** The routes through core stand for the IGP's. */
  private void wire() {
    router.ip(
        """
        link add name pce up type veth peer name eth0 netns pce
        link add name site up type veth peer name eth0 netns site
        link add name core up type veth peer name beyond
        link set dev beyond up
        address add 198.18.1.1/24 dev pce
        address add 2001:db8:1::1/64 dev pce
        address add 198.18.2.1/24 dev site
        address add 198.18.3.1/24 dev core
        address add 2001:db8:3::1/64 dev core
        route add 198.51.100.5/32 via 198.18.3.2
        route add fc00:0:5::1/128 via 2001:db8:3::2
        """);
    control.ip("link set dev eth0 up\naddress add 198.18.1.2/24 dev eth0");
    site.ip("link set dev eth0 up\naddress add 198.18.2.2/24 dev eth0");
  }

  private void startBird(Namespace namespace, String configuration) throws IOException {
    String name = namespace.name();
    Path file =
        Files.writeString(folder.resolve(name + "-bird.conf"), "log stderr all;\n" + configuration);
    namespace.start(
        folder.resolve(name + "-bird.log"),
        "bird",
        "-f",
        "-c",
        file.toString(),
        "-s",
        "/run/" + name + ".ctl");
  }

  private void awaitRoute(String address, String way) {
    eventually("the route to " + address)
        .untilAsserted(() -> assertThat(route(address)).contains(way));
  }

  private String route(String address) {
    return router.run("ip", address.contains(":") ? "-6" : "-4", "route", "show", address);
  }
}
