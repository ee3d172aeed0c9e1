package io.catsteer.it.pcep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.testing.Ports;
import io.catsteer.testing.TestFiles;
import io.catsteer.transport.Transport;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands at the top of each example, and the other ways a request can end. */
class ExamplesTest {
  @TempDir Path folder;

  @Test
  void cats() throws IOException {
    try (PceFixture lab =
        new PceFixture(
            folder, "pcep-cats.conf", "select = best", "select = best, damping.hold-down = 0s")) {
      List<String> outputs = runCommands(lab, "pcep-cats.conf");
      assertThat(outputs.get(0).lines())
          .containsExactly(
              "cs-id          203.0.113.1",
              "csci-id        1",
              "segments       16002 24101",
              "egress-sid     24101",
              "delay-us       2000");
      assertThat(outputs.get(3)).contains("16003 24102");
      assertThat(outputs.get(4).lines())
          .containsExactly("segments       16003", "delay-us       5000");
      URI metrics =
          URI.create(
              "http://" + Transport.format(lab.catsteer().daemon().apiAddress()) + "/metrics");
      try (var in = metrics.toURL().openStream()) {
        assertThat(new String(in.readAllBytes(), UTF_8))
            .contains(
                "catsteer_pcep_replies_total{result=\"path\"} 3.0",
                "catsteer_pcep_session_up{peer=\"127.0.0.2\"} 0.0");
      }
    }
  }

  @Test
  void detnet() throws IOException {
    try (PceFixture lab = new PceFixture(folder, "pcep-detnet.conf")) {
      List<String> outputs = runCommands(lab, "pcep-detnet.conf");
      assertThat(outputs.get(0)).contains("24012 24023 24039", "local-delay");
      assertThat(outputs.get(1).lines())
          .contains("bli            1 2 3 4", "delay-us       500", "variation-us   180");
    }
  }

  @Test
  void eachFailureIsOneLine() throws IOException {
    try (PceFixture lab = new PceFixture(folder, "pcep-cats.conf")) {
      assertThat(lab.run("pcep request --cs-id 9 --json"))
          .isEqualTo(
              new PceFixture.Result(
                  1,
                  "{\"path\":false,\"reason\":\"no service has the CS-ID 9\"}\n",
                  "catsteer: no path: no service has the CS-ID 9\n"));
      PceFixture.Result stranger = lab.run("pcep request --cs-id 9 --source-address 127.0.0.9");
      assertThat(stranger.exit()).isEqualTo(1);
      assertThat(stranger.err()).hasLineCount(1).contains("is this address one of its PCCs?");
      assertThat(lab.run("pcep request"))
          .isEqualTo(new PceFixture.Result(2, "", "give --to, or --cs-id for a CATS service\n"));
      assertThat(lab.run("pcep request --to 198.51.100.2 --max-latency 5").err())
          .startsWith("--max-latency 5: '5' has no unit");
    }
  }

  /** The one headend gets its policy over BGP, and the PCC asks for the same node. */
  @ParameterizedTest
  @ValueSource(strings = {"figure-1-mpls.conf", "figure-1-srv6.conf"})
  void bgpAndPcepAgree(String example) throws IOException {
    String pcep = "pcep { listen = \"127.0.0.1:0\", pccs = [\"127.0.0.1\"] }\n";
    try (PceFixture lab =
        new PceFixture(
            folder,
            example,
            "\nheadends =",
            "\n" + pcep + "headends =",
            "port = 1790",
            "port = " + Ports.free(),
            "color = 100,",
            "color = 100, select = best, damping.hold-down = 0s,")) {
      Set<String> chosen = new HashSet<>();
      for (int delay : List.of(1, 90)) {
        lab.run("report inference site-1 --service-delay-ms " + delay);
        lab.run("report inference site-2 --service-delay-ms 40");
        JsonNode route = lab.run("show routes --json").json().get(0);
        JsonNode answer =
            lab.run(
                    "pcep request --json --from 198.51.100.1 --cs-id "
                        + route.get("cs-id").asText())
                .json();
        assertThat(texts(route.get("csci-ids")))
            .as("%s", route)
            .containsExactly(answer.get("csci-id").asText());
        List<JsonNode> segments =
            route
                .at("/segment-lists/0/segments")
                .valueStream()
                .map(segment -> segment.has("label") ? segment.get("label") : segment.get("sid"))
                .toList();
        assertThat(answer.get("segments")).containsExactlyElementsOf(segments);
        chosen.add(answer.get("csci-id").asText());
      }
      assertThat(chosen).containsExactlyInAnyOrder("1", "2");
    }
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  private static List<String> runCommands(PceFixture lab, String example) throws IOException {
    List<String> outputs = new ArrayList<>();
    for (String line : Files.readAllLines(TestFiles.project("examples/" + example))) {
      if (line.startsWith("#   bin/catsteer ") && !line.endsWith("&")) {
        PceFixture.Result result = lab.run(line.replace("#   bin/catsteer ", ""));
        assertThat(result.exit()).as(result.err()).isZero();
        outputs.add(result.out());
      }
    }
    return outputs;
  }
}
