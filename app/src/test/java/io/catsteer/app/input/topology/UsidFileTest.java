package io.catsteer.app.input.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.app.Cli;
import io.catsteer.app.input.BadInputException;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** uSIDs that the configuration or a topology file declares. */
class UsidFileTest {
  @TempDir Path folder;

  /** The IGP prefers slow shortcuts, so the fastest way needs the SIDs of b, c and d. */
  @ParameterizedTest
  @CsvSource({
    "'', fc00:0:2:3:4:: fc00:0:5:d1::",
    "'sid-structure { behavior = uDX6 }', fc00:0:2:3:4:5:d1:0"
  })
  void threeHopsAndTheInstanceFitAnMsdOfTwo(String structure, String sids) throws IOException {
    String config =
        """
        bgp { as = 65000, router-id = "198.51.100.100" }
        topology {
          usid = on, assign-sids = true
          nodes = [{ name = a, srv6-msd = 2 }, { name = b }, { name = c }, { name = d }, { name = e }]
          links = [
            { from = a, to = b }, { from = b, to = c }, { from = c, to = d }, { from = d, to = e }
            { from = a, to = c, igp-metric = 15, delay = 9ms }
            { from = b, to = d, igp-metric = 15, delay = 9ms }
            { from = c, to = e, igp-metric = 15, delay = 9ms }
          ]
        }
        headends = [a]
        services = [{
          name = web, cs-id = "2001:db8::1", color = 1, %s
          instances = [{ name = site, csci-id = 1, egress = e, sid = "fc00:0:5:d1::" }]
        }]
        """;
    Path file = Files.writeString(folder.resolve("c.conf"), config.formatted(structure));

    assertThat(Cli.run("plan", "-c", file).out()).contains(sids);
  }

  @Test
  void eachNodeOfAFileMayHaveItsOwnFormat() throws IOException {
    String gml =
        """
        graph [
          node [ id 1 usid "48/16/16" srv6_sid "2001:db8:1:a::" ]
          node [ id 2 usid 0 srv6_sid "fc00:0:2::" ]
          edge [ source 1 target 2 ]
        ]
        """;
    Topology topology =
        TopologyFiles.load(
                Files.writeString(folder.resolve("net"), gml), true, new UsidFormat(32, 16, 16))
            .topology();

    assertThat(topology.nodes())
        .map(node -> node.srv6Sid().structure())
        .containsExactly(new SidStructure(43, 48, 16, 0, 64), null);
    assertThat(topology.links().get(0).srv6Sids())
        .containsExactly(
            new Srv6Sid(
                IpAddress.parse("2001:db8:1:a:e001::"), new SidStructure(52, 48, 16, 16, 48)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          usid 1 srv6_sid "fc00:0:1::1" | | is no uN
          usid 1 | srv6_sids "fc00:0:e001:: fc00::2" | fc00:0:e001:: is no uA
          usid "32/16" | | as in 32/16/16
          usid "96/32/16" | | only 128 bits
          usid "4/16/16" | | runs out of uNs
          """)
  void aSidThatDoesNotFitItsFormatIsRefused(String node, String edge, String cause)
      throws IOException {
    String gml = "graph [ node [ id 1 %s ] node [ id 2 ] edge [ source 1 target 2 %s ] ]";
    Path file =
        Files.writeString(folder.resolve("net"), gml.formatted(node, edge == null ? "" : edge));

    assertThatThrownBy(() -> TopologyFiles.load(file, true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
