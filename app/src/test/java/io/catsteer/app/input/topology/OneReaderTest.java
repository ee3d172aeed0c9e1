package io.catsteer.app.input.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.input.config.TopologySettings;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OneReaderTest {
  /** Both JSON and HOCON, with values in the styles of graph tools and of people. */
  private static final String GRAPH =
      """
      {"nodes": [
        {"id": "a", "router-id": "198.51.100.1", "mpls-label": "0x3e81", "overload": 1},
        {"name": "b", "router-id": "198.51.100.2", "label": 16002.0, "longitude": 5}],
       "links": [
        {"from": "a", "to": "b", "igp-metric": [5, 7], "dist": 200},
        {"source": "a", "target": "b", "one-way": "yes", "igp-metric": 9, "delay": "3ms", "labels": [24001, 24002]},
        {"source": "b", "target": "b"}]}
      """;

  @Test
  void aFileAndTheConfigurationTakeTheSameText(@TempDir Path folder) throws IOException {
    LoadedTopology file =
        TopologyFiles.load(Files.writeString(folder.resolve("net"), GRAPH), false);
    TopologySettings inline =
        Configuration.parse(folder.resolve("c.conf"), "topology " + GRAPH).topology();

    for (Topology topology : List.of(file.topology(), inline.fixed())) {
      assertThat(topology.nodes())
          .extracting(Node::name, node -> node.label().value(), Node::overload)
          .containsExactly(tuple("a", 16001, true), tuple("b", 16002, false));
      assertThat(topology.links())
          .extracting(Link::from, Link::igpMetric, Link::delay, link -> link.labels().size())
          .containsExactlyInAnyOrder(
              tuple("a", 5L, Duration.ofMillis(1), 0),
              tuple("b", 7L, Duration.ofMillis(1), 0),
              tuple("a", 9L, Duration.ofMillis(3), 2));
    }
    for (List<String> notes : List.of(file.notes(), inline.notes())) {
      assertThat(String.join("\n", notes))
          .contains("1 link from a node to itself", "1 node with only one of longitude");
    }
  }
}
