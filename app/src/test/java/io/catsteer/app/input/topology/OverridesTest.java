package io.catsteer.app.input.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.path.Coordinates;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
  private static final String CONFIG =
      """
      topology {
        nodes = [{ name = a, router-id = "198.51.100.1" }, { name = b, router-id = "198.51.100.2" }]
        links = [{ from = a, to = b, delay = 1ms, affinity = red }]
        overrides { %s }
      }
      """;

  @Test
  void onlyWhatIsGivenChanges() {
    Topology topology =
        read(
            """
            nodes = [{ node = "198.51.100.1", msd = 3, longitude = 5, latitude = 60, route-target = "198.51.100.9" }]
            links = [{ from = b, to = a, one-way = true, delay = 7ms }]
            """);
    Node a = topology.node("198.51.100.1").orElseThrow();

    assertThat(List.of(a.msd(DataPlane.MPLS), a.msd(DataPlane.SRV6))).containsExactly(3, 10);
    assertThat(a.coordinates()).isEqualTo(new Coordinates(5, 60));
    assertThat(a.routerId()).hasToString("198.51.100.9");
    assertThat(topology.links())
        .map(link -> link.delay().toMillis() + " " + link.affinities())
        .containsExactly("1 [red]", "7 [red]");
  }

  @Test
  void anAddressPicksOneOfParallelLinksAndItsValueBecomesKnown() {
    Link link =
        Link.builder("a", "b").unknown(Set.of(Link.Attribute.DELAY, Link.Attribute.SRLG)).build();
    Link meant = link.toBuilder().addresses(Set.of(IpAddress.parse("10.0.0.1"))).build();
    String config =
        """
        topology.bgp-ls = true
        topology.overrides.links = [{ from = a, to = b, addresses = "10.0.0.1", delay = 0ms }]
        """;
    Overrides overrides = Configuration.parse(Path.of("c.conf"), config).topology().overrides();

    assertThat(
            overrides
                .applyTo(Topology.of(read("").nodes(), List.of(link, meant)))
                .topology()
                .links())
        .containsExactlyInAnyOrder(
            link, meant.toBuilder().unknown(Set.of(Link.Attribute.SRLG)).build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nodes = [{ node = c, msd = 1 }] | unknown node
          nodes = [{ node = a, latitude = 1 }] | both longitude and latitude
          nodes = [{ node = a, route-target = "198.51.100.2" }] | is the router ID of b
          links = [{ from = a, to = a, delay = 1ms }] | no link from a to a
          links = [{ from = a, to = b, dealy = 1ms }] | did you mean delay
          """)
  void aMistakeIsReportedAtItsLine(String overrides, String cause) {
    assertThatThrownBy(() -> read(overrides))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("c.conf:4:", cause);
  }

  private static Topology read(String overrides) {
    return Configuration.parse(Path.of("c.conf"), CONFIG.formatted(overrides)).topology().fixed();
  }
}
