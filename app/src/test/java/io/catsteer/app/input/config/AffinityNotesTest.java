package io.catsteer.app.input.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AffinityNotesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "bgp-ls = true, affinity-bits { Red = 0, blue = 1 }",
        "assign-sids = true, nodes = [{ name = a }, { name = b }], links = [{ from = a, to = b, affinity = [Red, blue] }]"
      })
  void anExclusionThatCannotMatchIsNoted(String topology) {
    String config =
        """
        topology { %s }
        services = [{
          name = web, cs-id = "2001:db8::1", color = 1, constraints.exclude-affinity = [red, blue]
          instances = [{ name = site, csci-id = 1, egress = b, sid = "fc00:0:2:d1::" }]
        }]
        """;

    assertThat(Configuration.parse(Path.of("c.conf"), config.formatted(topology)).notes())
        .filteredOn(note -> note.contains("excludes nothing"))
        .singleElement()
        .asString()
        .contains("exclude-affinity red", "did you mean Red");
  }
}
