package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The quick way from a to d is by b and c, and the IGP would take a slow link past each. */
class UsidWireTest {
  private static final String STEERING =
      """
      topology {
        usid = on
        nodes = [
          { name = a, router-id = "198.51.100.1", srv6-sid = "fc00:0:1::", msd = 2 }
          { name = b, router-id = "198.51.100.2", srv6-sid = "fc00:0:2::" }
          { name = c, router-id = "198.51.100.3", srv6-sid = "fc00:0:3::" }
          { name = d, router-id = "198.51.100.4", srv6-sid = "fc00:0:4::" }
        ]
        links = [
          { from = a, to = b, delay = 1ms }, { from = b, to = c, delay = 1ms }
          { from = c, to = d, delay = 1ms }
          { from = a, to = c, delay = 50ms }, { from = b, to = d, delay = 50ms }
        ]
      }
      headends = [{ node = a }]
      services = [{
        name = web, cs-id = "2001:db8::1", color = 100, constraints.max-delay = 5ms
        instances = [{ name = i, csci-id = 1, egress = d, sid = "fc00:1:4:d1::" }]
      }]
      """;
  private static final String BGP = "bgp { as = 65000, router-id = \"198.51.100.100\" }\n";

  /** Type B of 26 octets with the B flag (RFC 9830 §2.4.4.2.2). */
  private static final String WITH_STRUCTURE = "0d1a1000";

  /** End with NEXT-CSID, and lengths of 32, 16, 0 and 80 bits (RFC 9800 §8). */
  private static final String UN = "002b0000" + "20100050";

  private static final String SERVICE_SID = "0d120000" + "fc000001000400d10000000000000000";

  @TempDir Path folder;

  private String update(String text) {
    Cli plan = Cli.run("plan", "--hex", "-c", Sample.write(folder.resolve("p"), BGP + text));
    assertThat(plan.err()).isEmpty();
    return plan.out().strip();
  }

  @Test
  void threeHopsAndAServiceSidFitTwoSegments() {
    assertThat(update(STEERING))
        .endsWith(
            "00000001" + WITH_STRUCTURE + "fc000000000200030004000000000000" + UN + SERVICE_SID);
  }

  @Test
  void aServiceSidInTheSameBlockJoinsTheContainer() {
    String text =
        STEERING
            .replace("fc00:1:4:d1::", "fc00:0:4:e0d1::")
            .replace("color = 100", "color = 100, sid-structure.behavior = uDT6");
    assertThat(update(text))
        .endsWith("00000001" + WITH_STRUCTURE + "fc000000000200030004e0d100000000" + UN);
  }

  @Test
  void aHeadendThatPacksForItselfGetsEachUsidAndConfirmsThem() {
    String text = STEERING.replace("node = a", "node = a, pack-usids = off");
    StringBuilder each = new StringBuilder();
    for (String node : new String[] {"0002", "0003", "0004"}) {
      each.append(WITH_STRUCTURE + "fc000000" + node + "00".repeat(10) + UN);
    }
    assertThat(update(text)).endsWith(each + SERVICE_SID);

    String families = "families = [ipv6-srpolicy, link-state]";
    try (Running headend =
            new Running(folder.resolve("h"), Running.listening("198.51.100.1", families));
        Running controller =
            new Running(folder.resolve("c"), headend.dialled("198.51.100.100", families) + text)) {
      eventually(
          () -> assertThat(controller.cli("explain", "web").out()).contains("The path is active"));
    }
  }
}
