package io.catsteer.it.lab;

import com.google.common.collect.Iterables;
import io.catsteer.it.lab.Layout.Stub;
import io.catsteer.it.lab.Layout.Trunk;
import java.util.List;

/** What each router of the {@link Layout} is told, in FRR's language. */
final class RouterConfig {
  /** The holding time is long, so that a busy machine loses no adjacency. */
  private static final String TRUNK =
      """
      interface %s
       ip router isis lab
       ipv6 router isis lab
       isis network point-to-point
       isis hello-multiplier 100
       isis metric %d
       link-params
        delay %d
       exit-link-params
      exit
      """;

  private static final String PASSIVE =
      """
      interface %s
       ip router isis lab
       ipv6 router isis lab
       isis passive
      exit
      """;

  private static final String ISIS =
      """
      segment-routing
       srv6
        encapsulation
         source-address fc00:0:%1$d::1
        exit
        locators
         locator lab
          prefix fc00:0:%1$d::/48
          format usid-f3216
          behavior usid
         exit
        exit
       exit
      exit
      router isis lab
       net 49.0001.0000.0000.000%1$d.00
       is-type level-2-only
       lsp-gen-interval 1
       spf-interval 1
       mpls-te on
       mpls-te router-address 198.51.100.%1$d
       mpls-te export
       segment-routing on
       segment-routing node-msd 8
       segment-routing prefix 198.51.100.%1$d/32 index %1$d
       segment-routing srv6
        locator lab
       exit
      exit
      """;

  private static final String FEED =
      """
      router bgp 65000
       bgp router-id 198.51.100.3
       no bgp default ipv4-unicast
       neighbor controllers peer-group
       neighbor controllers remote-as 65000
       bgp listen range 198.18.100.0/24 peer-group controllers
       address-family link-state
        neighbor controllers activate
       exit-address-family
      exit
      """;

  /**
   * The policy comes over PCEP, and the route that steers onto it over BGP. FRR does not steer by
   * the route's Color community, so a route map says the color again.
   */
  private static final String PATHD =
      """
      ipv6 router-id fc00:0:2::1
      route-map steer permit 10
       set sr-te color 100
      exit
      router bgp 65000
       bgp router-id 198.51.100.2
       neighbor 198.18.100.2 remote-as 65000
       neighbor 198.18.100.2 passive
       address-family ipv4 unicast
        neighbor 198.18.100.2 route-map steer in
       exit-address-family
      exit
      segment-routing
       traffic-eng
        pcep
         pce catsteer
          address ip 198.18.100.2
          source-address ip 198.51.100.2
          pce-initiated
         exit
         pcc
          msd 8
          peer catsteer
         exit
        exit
       exit
      exit
      """;

  private RouterConfig() {}

  static List<String> daemons(int router) {
    return switch (router) {
      case Layout.FEED -> List.of("isisd", "bgpd");
      case Layout.PATHD -> List.of("isisd", "bgpd", "pathd -M pathd_pcep");
      default -> List.of("isisd");
    };
  }

  static String of(int router) {
    StringBuilder text = new StringBuilder(ISIS.formatted(router) + PASSIVE.formatted("lo"));
    for (Trunk trunk : Iterables.filter(Layout.TRUNKS, trunk -> trunk.touches(router))) {
      String device = Layout.router(trunk.otherEnd(router));
      text.append(TRUNK.formatted(device, trunk.metric(), trunk.delayMs() * 1000));
    }
    for (Stub stub : Layout.STUBS) {
      text.append(stub.router() == router ? PASSIVE.formatted(stub.name()) : "");
    }
    return text + (router == Layout.FEED ? FEED : router == Layout.PATHD ? PATHD : "");
  }
}
