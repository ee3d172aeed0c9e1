package io.catsteer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Cli;
import io.catsteer.app.Sample;
import io.catsteer.testing.TestFiles;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  private static final String BGP = "bgp { as = 65000, router-id = \"198.51.100.100\" }\n";

  @TempDir Path folder;

  private Cli plan(String text, String... options) {
    Path file = Sample.write(folder.resolve("c.conf"), text);
    Cli plan = Cli.run(Stream.concat(Stream.of("plan", "-c", file), Stream.of(options)).toArray());
    assertThat(plan.exit()).as(plan.err()).isZero();
    return plan;
  }

  /** The sample has no Policy Name, so all from its CS-ID on is compared. */
  @ParameterizedTest
  @CsvSource({"figure-1-srv6.conf, 0", "figure-1-mpls.conf, 1"})
  void figureOneIsTheSampleWithAName(String example, int line) {
    String sample = HexFormat.of().formatHex(TestFiles.wireSample("cats-figure-1.hex").get(line));
    String preference = "0c06000000000064";
    String name = "82000a00" + "696e666572656e6365";
    assertThat(
            Cli.run("plan", "--hex", "-c", TestFiles.project("examples/" + example)).out().strip())
        .endsWith(
            preference + name + sample.substring(sample.indexOf(preference) + preference.length()));
  }

  @Test
  void theTableHasARowForEachList() {
    assertThat(Cli.run("plan", "-c", TestFiles.project("examples/figure-1-mpls.conf")).rows())
        .containsExactly(
            "HEADEND SERVICE COLOR PATH INSTANCE WEIGHT DELAY SEGMENTS",
            "forwarder-1 inference 100 primary site-1 3 2.00 ms 16002 24101",
            "forwarder-1 inference 100 primary site-2 1 2.00 ms 16002 24102");
  }

  /** The fastest way from a to d is by b and c, and it would cut every other off. */
  @Test
  void aDisjointBackupMayMoveThePrimaryPath() {
    String text =
        """
        topology {
          nodes = [
            { name = a, router-id = "198.51.100.1", label = 16001 }
            { name = b, router-id = "198.51.100.2", label = 16002 }
            { name = c, router-id = "198.51.100.3", label = 16003 }
            { name = d, router-id = "198.51.100.4", label = 16004 }
          ]
          links = [
            { from = a, to = b, delay = 1ms }, { from = b, to = c, delay = 1ms }
            { from = c, to = d, delay = 1ms }
            { from = a, to = c, delay = 5ms }, { from = b, to = d, delay = 6ms }
          ]
        }
        headends = [a]
        services = [{
          name = web, cs-id = 1, color = 100, backup-disjoint = [node]
          instances = [{ name = site, csci-id = 1, egress = d, sid = 30001 }]
        }]
        """;
    assertThat(plan(BGP + text).rows())
        .endsWith(
            "a web 100 primary site 1 6.00 ms 16003 16004 30001",
            "a web 100 backup site 1 7.00 ms 16002 16004 30001");
  }

  @Test
  void backupAndTwinsHaveTheirOwnDistinguishersAndLowerPreferences() {
    String text =
        "controller-id = 3\n"
            + Sample.NETWORK.replace("node = a", "node = a, cats = both")
            + Sample.SERVICE.replace(
                "color = 100", "color = 100, backup = true, binding-sid = 30000");
    assertThat(plan(text, "--json").json())
        .extracting(
            path ->
                "%x %s %s %s %s"
                    .formatted(
                        path.path("distinguisher").asLong(),
                        path.path("preference"),
                        path.path("csci-ids"),
                        path.at("/segment-lists/0/instance").asText(),
                        path.at("/binding-sid/label")))
        .containsExactly(
            "30336401 100 [\"1\"] near 30000",
            "31336401 90 [\"2\"] far 30000",
            "32336401 99  near 30000",
            "33336401 89  far 30000");
  }

  @Test
  void catsOffLeavesTheIdsOutAndANumberGivesTheNullEndpoint() {
    JsonNode path =
        plan(
                Sample.NETWORK.replace("node = a", "node = a, cats = off")
                    + Sample.SERVICE.replace("\"203.0.113.1\"", "7"),
                "--json")
            .json()
            .get(0);
    assertThat(path.has("cs-id")).isFalse();
    assertThat(path.path("endpoint").asText()).isEqualTo("0.0.0.0");
  }

  @Test
  void anSrv6SidOutsideTheEgressLocatorComesAfterItsEndSid() {
    String service =
        Sample.SERVICE
            .replace("mpls", "srv6")
            .replace("24001", "\"2001:db8:d1::\"")
            .replace("24002", "\"fc00:0:3:d2::\"");
    assertThat(plan(Sample.NETWORK + service).rows().get(1)).endsWith(" fc00:0:2:: 2001:db8:d1::");
  }

  @Test
  void aHeadendWithNoPathIsToldOfWithTheConstraint() {
    Cli plan =
        plan(
            Sample.NETWORK
                + Sample.SERVICE.replace(
                    "color = 100",
                    "color = 100, constraints { exclude-affinity = [red], min-bandwidth = 1G }"));
    assertThat(plan.rows()).hasSize(1);
    assertThat(plan.err()).contains("a gets no path for web", "exclude-affinity", "min-bandwidth");
  }

  @Test
  void aServiceRouteCarriesItsColorAndTheColorOnlyBits() {
    String service =
        Sample.SERVICE.replace(
            "color = 100",
            "color = 100, announce { prefix = \"203.0.113.0/24\", next-hop = \"198.51.100.9\", color-only = 01 }");
    assertThat(plan(BGP + Sample.NETWORK + service, "--hex").out().lines().toList().get(1))
        .contains("030b400000000064", "c6336409", "18cb0071");
  }

  @Test
  void anExplicitPolicyCanSetEveryField() {
    String policy =
        """
        policies = [{
          name = x, no-advertise = true, color = 5, endpoint = "::", distinguisher = 6
          preference = 7, priority = 8, enlp = 2, policy-name = P, candidate-path-name = C
          binding-sid { sid = 1000, specified-only = true }
          srv6-binding-sids = [{ sid = "fc00::b", drop-upon-invalid = true, structure { behavior = 14 } }]
          cs-id = 9, csci-ids = [10]
          segment-lists = [{ weight = 11, segments = [
            { sid = 16, verify = true, traffic-class = 1, ttl = 2 }
            { type = C, node = "198.51.100.1", algorithm = 128 }
            { type = F, local = "198.51.100.1", remote = "198.51.100.2", sid = 17 }
          ] }]
        }]
        """;
    assertThat(plan(BGP + policy, "--hex").out().strip())
        .contains("c00804ffffff02", "c0000000060000000500000000000000000000000000000000")
        .endsWith(
            "0d068000003e8000"
                + "141a6000fc00000000000000000000000000000b000e000020101000"
                + "0c06000000000007"
                + "0f020800"
                + "8200020050"
                + "8100020043"
                + "0e03000002"
                + "7e0e000000000009010600000000000a"
                + "80002900"
                + "090600000000000b"
                + "0106800000010202"
                + "03064080c6336401"
                + "060e2000c6336401c6336402000110ff");
  }
}
