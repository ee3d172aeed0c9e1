package io.catsteer.app.daemon.dryrun;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.app.input.JsonInput;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DryRunTest {
  /** With a link from b to c, each instance can be reached in two ways. */
  private static final String TRIANGLE =
      Sample.NETWORK + "topology.links += { from = b, to = c, delay = 2ms }\n";

  @TempDir Path folder;

  private Running start(String text) {
    return new Running(folder.resolve("c"), text);
  }

  private static JsonNode json(Cli run) {
    assertThat(run.exit()).as(run.err()).isZero();
    return JsonInput.parse(run.out());
  }

  /** Returns each list of the policy web as its weight and labels. */
  private static List<String> inForce(Running daemon) {
    return daemon
        .get("/v1/policies?name=web")
        .at("/items/0/segment-lists")
        .valueStream()
        .map(list -> list.path("weight") + " " + list.findValuesAsText("label"))
        .toList();
  }

  private static List<String> foreseen(JsonNode impact) {
    return impact
        .at("/items/0/after")
        .valueStream()
        .map(
            list ->
                list.path("weight")
                    + " "
                    + list.path("segments").valueStream().map(JsonNode::asText).toList())
        .toList();
  }

  @Test
  void whatIfForeseesWhatTheFailureThenDoesAndSendsNothing() {
    try (Running headend = new Running(folder.resolve("h"), Running.listening("198.51.100.1", ""));
        Running daemon = start(headend.dialled("198.51.100.100", "") + TRIANGLE + Sample.SERVICE)) {
      Running.eventually(() -> assertThat(inForce(headend)).containsExactly("1 [16002, 24001]"));
      JsonNode changes = daemon.get("/v1/changes");

      JsonNode link = json(daemon.cli("what-if", "--link-down", "b,a", "--json"));
      JsonNode instance = json(daemon.cli("what-if", "--instance-down", "web/near", "--json"));
      Cli cutOff = daemon.cli("what-if", "--node-down", "c", "--instance-down", "web/near");

      assertThat(foreseen(link)).containsExactly("1 [16003, 24002]");
      assertThat(foreseen(instance)).containsExactly("1 [16002, 16003, 24002]");
      assertThat(cutOff.out())
          .contains("no-path", "near 100% [16002 24001]", "near: ", "1 of 1 routes");
      assertThat(daemon.cli("what-if").out()).startsWith("No path or route would change");
      assertThat(daemon.get("/v1/changes")).isEqualTo(changes);
      assertThat(inForce(headend)).containsExactly("1 [16002, 24001]");

      daemon.report("near", "{\"available\": false}");
      Running.eventually(() -> assertThat(inForce(headend)).isEqualTo(foreseen(instance)));
    }
  }

  @Test
  void whatIfNamesWhatItDoesNotKnow() {
    try (Running daemon = start(Sample.NETWORK + Sample.SERVICE)) {
      assertThat(daemon.cli("what-if", "--link-down", "b,c").err()).contains("no link joins b,c");
      assertThat(daemon.cli("what-if", "--link-down", "a").err()).contains("two known nodes");
      assertThat(daemon.cli("what-if", "--node-down", "z").exit()).isEqualTo(2);
      assertThat(daemon.cli("what-if", "--instance-down", "web/z").err()).contains("'web/z'");
      assertThat(daemon.call("POST", "/v1/what-if", "{\"links\": []}").status()).isEqualTo(400);
    }
  }

  @Test
  void aReloadIsTriedAgainstTheLiveTopologyAndLoad() {
    String feed =
        Running.listening("198.51.100.9", "families = [link-state]")
            + TRIANGLE
            + "topology { export-bgp-ls = true, affinity-bits.red = 0 }";
    try (Running router = new Running(folder.resolve("r"), feed)) {
      String base =
          router.dialled("198.51.100.100", "families = [link-state]")
              + "topology.bgp-ls = true\nheadends = [{ node = a }]\n";
      try (Running daemon = start(base + Sample.SERVICE)) {
        daemon.report("near", "{\"available\": false}");
        Running.eventually(
            () -> assertThat(inForce(daemon)).containsExactly("1 [16002, 16003, 24002]"));

        daemon.edit(base + Sample.SERVICE.replace("color = 100", "color = 100, optimize = igp"));
        JsonNode impact = json(daemon.cli("reload", "--dry-run", "--json"));
        assertThat(foreseen(impact)).containsExactly("1 [16003, 24002]");
        assertThat(inForce(daemon)).containsExactly("1 [16002, 16003, 24002]");

        daemon.cli("reload");
        assertThat(inForce(daemon)).isEqualTo(foreseen(impact));
      }
    }
  }

  @Test
  void aDrainAPutAndADeleteAreTriedAndNotStored() {
    try (Running daemon = start(Sample.NETWORK + Sample.SERVICE + "state-dir = state")) {
      assertThat(foreseen(json(daemon.cli("drain", "web", "near", "--dry-run", "--json"))))
          .containsExactly("1 [16003, 24002]");
      assertThat(
              daemon
                  .call("PUT", "/v1/policies/p?dry-run", Sample.POLICY_JSON)
                  .json()
                  .at("/counts/added")
                  .asInt())
          .isOne();
      assertThat(daemon.call("PUT", "/v1/policies/p?dry-run", "{}").status()).isEqualTo(400);
      assertThat(daemon.get("/v1/export").toString())
          .isEqualTo("{\"services\":[],\"policies\":[],\"drains\":[]}");

      daemon.call("PUT", "/v1/policies/p", Sample.POLICY_JSON);
      assertThat(daemon.cli("policy", "delete", "p", "--dry-run").rows())
          .contains("withdrawn policy p - - -");
      assertThat(daemon.get("/v1/policies").path("items")).hasSize(2);
    }
  }

  @Test
  void aFileCutShortIsRefusedByTheLimitThatItLost() {
    try (Running daemon =
        start(Sample.NETWORK + Sample.SERVICE + "reload.max-withdraw = \"50%\"")) {
      daemon.edit(Sample.NETWORK);

      assertThat(daemon.cli("reload", "--dry-run").err())
          .contains("over reload.max-withdraw (50%)");
      assertThat(daemon.cli("reload").err()).contains("would withdraw 1 of 1 routes", "--force");
      assertThat(inForce(daemon)).isNotEmpty();

      assertThat(daemon.cli("reload", "--force").exit()).isZero();
      assertThat(inForce(daemon)).isEmpty();
    }
  }

  @Test
  void theLimitCountsWhatALostPeerHolds() {
    String rest = Sample.NETWORK + Sample.SERVICE + "reload.max-withdraw = 0";
    try (Running headend = new Running(folder.resolve("h"), Running.listening("198.51.100.1", ""));
        Running daemon = start(headend.dialled("198.51.100.100", "") + rest)) {
      Running.eventually(() -> assertThat(inForce(headend)).isNotEmpty());
      daemon.edit("bgp { as = 65000, router-id = \"198.51.100.100\" }\n" + rest);
      assertThat(daemon.cli("reload").err()).contains("end sessions that hold 1 of the 1 routes");
    }
  }
}
