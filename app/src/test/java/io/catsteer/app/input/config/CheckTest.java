package io.catsteer.app.input.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
  private static final String GOOD =
      Sample.NETWORK
          + Sample.SERVICE
          + """
          bgp {
            as = 65000, router-id = "198.51.100.100"
            peers = [{ address = "127.0.0.1", port = 1791, as = 65000 }]
          }
          api { listen = "127.0.0.1:8179" }
          policies = [{
            name = pinned, headend = a, color = 200, endpoint = "198.51.100.2"
            segment-lists = [{ weight = 1, segments = [16002, 24101] }]
          }]
          """;

  @TempDir Path folder;

  private Cli run(String command, String text) {
    return Cli.run(command, "-c", Sample.write(folder.resolve("c.conf"), text));
  }

  private List<String> mistakes(String text) {
    Cli check = run("check", text);
    assertThat(check.exit()).as(check.err()).isEqualTo(2);
    assertThat(check.out()).isEmpty();
    return check.err().replace(folder + "/", "").lines().toList();
  }

  @Test
  void aGoodFileIsSummedUp() {
    assertThat(run("check", GOOD))
        .isEqualTo(new Cli(0, "ok: 1 peer, 3 nodes, 1 service, 1 explicit policy\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          egress = c|egress = cc|18: services[0].instances[1].egress = cc: unknown node; did you mean c?
          csci-id = 2|csci-id = 1|18: services[0].instances[1].csci-id = 1: repeats services[0].instances[0].csci-id (line 17)
          csci-id = 2|csci-id = 0|18: services[0].instances[1].csci-id = 0: an ID cannot be zero
          csci-id = 2|csci-id = 4294967296|18: services[0].instances[1].csci-id = 4294967296: 4294967296 does not fit 4 octets
          sid = 24002|sid = 16002|18: services[0].instances[1].sid = 16002: repeats the node SID of b
          sid = 24002|sid = 1048576|18: services[0].instances[1].sid = 1048576: out of range: must be from 16 to 1048575
          egress = c, sid = 24002|egress = b, sid = 24001|18: services[0].instances[1].sid = 24001: repeats services[0].instances[0].sid (line 17)
          color = 100|color = 0|14: services[0].color = 0: a color cannot be zero
          cs-id = "203.0.113.1"|cs-id = "2001:db8::1"|14: services[0].cs-id = 2001:db8::1: with mpls an ID has 4 octets
          hold-down = 0s|hold-dwon = 0s|15: services[0].damping.hold-dwon: unknown key; did you mean hold-down?
          label = 16003|label = 16002|5: topology.nodes[2].label = 16002: repeats topology.nodes[1].label (line 4)
          198.51.100.3|198.51.100.2|5: topology.nodes[2].router-id = 198.51.100.2: repeats topology.nodes[1].router-id (line 4)
          delay = 2ms|delay = 2|8: topology.links[0].delay = 2: '2' has no unit
          delay = 2ms|labels = [24012]|8: topology.links[0].labels: expected a pair
          from = a, to = c|from = a, to = d|9: topology.links[1].to = d: unknown node
          node = a|node = a, cats = maybe|12: headends[0].cats = maybe: expected one of on, off, both
          port = 1791|port = 70000|23: bgp.peers[0].port = 70000: out of range: must be from 1 to 65535
          port = 1791|passive = true|23: bgp.peers[0].passive = true: a passive peer needs bgp.listen
          as = 65000, router-id|router-id|21: bgp.as: missing
          127.0.0.1:8179|0.0.0.0:8179|25: api.listen = 0.0.0.0:8179: any address but loopback needs a token
          weight = 1|weight = 0|28: policies[0].segment-lists[0].weight = 0: out of range
          24101|"fc00::1"|28: policies[0].segment-lists[0].segments[1] = fc00::1: a policy cannot mix
          color = 200, endpoint = "198.51.100.2"|color = 100, endpoint = "203.0.113.1", distinguisher = 3367937|27: policies[0].distinguisher = 3367937: service web has the same color, endpoint and distinguisher
          """)
  void aMistakeNamesKeyValueAndLine(String right, String wrong, String message) {
    assertThat(mistakes(GOOD.replace(right, wrong)))
        .singleElement()
        .asString()
        .startsWith("c.conf:" + message);
  }

  @Test
  void everyMistakeIsListedInTheOrderOfItsLines() {
    String text =
        GOOD.replace("port = 1791", "prot = 1")
            .replace("color = 100", "color = 0")
            .replace("16001", "3")
            .replace("egress = c", "egress = z");
    assertThat(mistakes(text))
        .extracting(line -> line.split(":", -1)[1])
        .containsExactly("3", "14", "18", "23");
  }

  @Test
  void twoServicesShareNeitherCsIdNorColorAndEndpoint() {
    String second =
        Sample.SERVICE.replace("services =", "services = ${services}").replace("web", "mail");
    assertThat(mistakes(GOOD + second))
        .satisfiesExactly(
            line -> assertThat(line).endsWith("service web has the same CS-ID"),
            line ->
                assertThat(line)
                    .endsWith("service web has the same color and endpoint (203.0.113.1)"));
  }

  @Test
  void anOverrideMendsAClashOfDistinguishers() {
    String clash = GOOD.replace("198.51.100.3", "10.51.100.1");
    assertThat(mistakes(clash + "headends = all").get(0))
        .contains("a and c would share a distinguisher");
    assertThat(run("check", clash + "headends = [all, { node = c, distinguisher = 9 }]").exit())
        .isZero();
  }

  @Test
  void moreCsciIdsThanTheLengthHoldsNeedTheLongCode() {
    StringBuilder text =
        new StringBuilder(
            GOOD
                + "services = [{ name = big, cs-id = 1, color = 1, max-instances = 12, instances = [\n");
    for (int i = 1; i <= 12; i++) {
      text.append(
          "{ name = s%d, csci-id = %d, egress = b, sid = \"fc00:0:2:%d::\" }\n".formatted(i, i, i));
    }
    assertThat(mistakes(text + "]}]").get(0)).contains("services[0].max-instances = 12");
    assertThat(run("check", text + "]}]\nbgp.code-points.cs-id = 253").exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "password = [hunter2]",
    "pasword = hunter2",
    "password = hunter2!x",
    "password hunter2 x",
    "password = \"hunter2"
  })
  void aPasswordIsNeverQuoted(String setting) {
    assertThat(mistakes(GOOD.replace("port = 1791", setting)))
        .noneMatch(line -> line.contains("hunter2"));
  }

  @Test
  void syntaxIncludesAndNestingFailInOneLine() {
    assertThat(mistakes("bgp {\n  as = [1,\n}"))
        .singleElement()
        .asString()
        .startsWith("c.conf:3: ");
    assertThat(mistakes("include url(\"http://127.0.0.1:1/x\")"))
        .singleElement()
        .asString()
        .endsWith("only a local file can be included");
    assertThat(mistakes("include \"http://127.0.0.1:1/x\""))
        .singleElement()
        .asString()
        .endsWith("only a local file can be included");
    assertThat(mistakes("include \"c.conf\""))
        .singleElement()
        .asString()
        .endsWith("is there a loop?");
    assertThat(mistakes("\na = " + "[".repeat(100_000)))
        .containsExactly("c.conf:2: nested more than 64 deep");
  }

  @Test
  void aMistakeInAnIncludedFileNamesThatFile() {
    Sample.write(folder.resolve("net.conf"), Sample.NETWORK.replace("16001", "3"));
    assertThat(mistakes("include \"net.conf\"\n").get(0))
        .startsWith("net.conf:3: topology.nodes[0].label = 3");
  }

  @Test
  void theWayAFileWasSavedOrSpelledChangesNothing() throws IOException {
    String clean = GOOD.replace("pinned", "\"épinglé\"").replace("as = 65000", "as = 65546");
    Path file = folder.resolve("c.conf");
    Cli expected = Cli.run("plan", "--hex", "-c", Sample.write(file, clean));
    assertThat(expected.out().lines()).hasSize(2);
    String respelled =
        clean
            .replace("2ms", "2 ms")
            .replace("100M", "100 Mbps")
            .replace("mpls", "MPLS")
            .replace("65546", "1.10");
    for (byte[] variant :
        List.of(
            ("\uFEFF" + clean).getBytes(UTF_8),
            clean.getBytes(UTF_16),
            ("\uFEFF" + clean).getBytes(UTF_16LE),
            clean.getBytes(ISO_8859_1),
            clean.replace("\n", "\r\n").getBytes(UTF_8),
            HoconFile.toJson(file, clean).getBytes(UTF_8),
            respelled.getBytes(UTF_8))) {
      assertThat(Cli.run("plan", "--hex", "-c", Files.write(file, variant)).out())
          .isEqualTo(expected.out());
    }
    assertThat(Configuration.load(file).bgp().speaker().as()).isEqualTo(65546);
  }

  @Test
  void whatWouldFailOnlyLaterIsFoundNow() {
    assertThat(mistakes(GOOD.replace("16002, 24101", "16,".repeat(8184) + "16")))
        .singleElement()
        .asString()
        .endsWith("octets, and 65535 is the most");
    assertThat(
            mistakes(
                GOOD.replace(
                    "sid = 24001",
                    "sid = 24001, scrape { url = \"http://127.0.0.1:99999/\", metric = m }")))
        .singleElement()
        .asString()
        .endsWith("a port is at most 65535");
  }

  @Test
  void aSyntaxErrorIsHiddenOnlyNearASecret() {
    assertThat(mistakes("bgp { as = }")).singleElement().asString().contains("Expecting a value");
    assertThat(mistakes("api { report-token hunter2 }"))
        .containsExactly("c.conf:1: syntax error near a secret; put its value in double quotes");
  }

  @Test
  void aListenAddressIsShownHowToBeWritten() {
    assertThat(mistakes("api.listen = 8000"))
        .containsExactly(
            "c.conf:1: api.listen = 8000: expected ADDRESS:PORT, such as \"127.0.0.1:8179\"");
    assertThat(mistakes("api { listen = 127.0.0.1:8000 }"))
        .singleElement()
        .asString()
        .endsWith("try enclosing the key or value in double quotes)");
  }

  @Test
  void policiesThatNoPeerCanTakeGetANote() {
    assertThat(run("check", GOOD.replace("port = 1791", "families = [ipv6-srpolicy]")).err())
        .isEqualTo("note: the file needs ipv4-srpolicy, but no peer has it in its families\n");
  }
}
