package io.catsteer.app.view.api;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Logged;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.app.input.JsonInput;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An outage shows in the overview, the history, the metrics and the log. */
class OverviewTest {
  private static final String DOWN = "{\"available\": false}";
  private static final String MAIL =
      """
      services += { name = mail, cs-id = 9, color = 9, instances = [{ name = only, csci-id = 1, egress = b, sid = 24009 }] }
      """;

  @TempDir Path folder;

  @Test
  void theWorstServiceComesFirstAndTheTotalsCoverAll() {
    try (Running daemon =
        new Running(
            folder.resolve("c"),
            Running.listening("198.51.100.100", "") + Sample.NETWORK + Sample.SERVICE + MAIL)) {
      assertThat(names(daemon)).containsExactly("mail", "web");
      daemon.report("near", "{\"load\": 1.2}");
      daemon.report("far", DOWN);
      assertThat(names(daemon)).containsExactly("web", "mail");
      daemon.call("PUT", "/v1/services/mail/instances/only/metrics", DOWN);
      assertThat(daemon.get("/v1/overview?limit=1"))
          .isEqualTo(
              JsonInput.parse(
                  """
          {"total": 2, "offset": 0, "limit": 1,
           "items": [{"name": "mail", "headends": 1, "headends-without-path": 1, "first-without-path": "a", "unconfirmed": 0,
                      "instances": [{"name": "only", "state": "unavailable", "share": 0.0, "overloaded": false}]}],
           "totals": {"headends-without-path": 1, "overloaded": 1, "unavailable": 2, "silent": 0, "unconfirmed": 0, "peers-down": 1}}
          """));

      JsonNode history = daemon.get("/v1/services/web/history");
      int last = history.path("times").size() - 1;
      assertThat(history.at("/instances/0/load/" + last).asDouble()).isEqualTo(1.2);
      assertThat(history.at("/instances/0/share/" + last).asDouble()).isEqualTo(1);
      assertThat(history.at("/instances/1/load/" + last).isNull()).isTrue();
      assertThat(history.findValuesAsText("cause")).startsWith("the service was added");
      assertThat(daemon.call("GET", "/v1/services/wbe/history", "").status()).isEqualTo(404);
    }
  }

  private static List<String> names(Running daemon) {
    return daemon
        .get("/v1/overview")
        .path("items")
        .valueStream()
        .map(each -> each.path("name").asText())
        .toList();
  }

  @Test
  void aServiceWithNoInstanceLeftIsWarnedOfAndCounted() {
    try (Logged log = new Logged();
        Running daemon = new Running(folder.resolve("c"), Sample.NETWORK + Sample.SERVICE)) {
      String metric = "catsteer_headends_without_path{service=\"web\"} ";
      assertThat(daemon.call("GET", "/metrics", "").body()).contains(metric + 0);
      daemon.report("near", DOWN);
      daemon.report("far", DOWN);
      assertThat(daemon.call("GET", "/metrics", "").body()).contains(metric + 1);
      daemon.report("far", "{\"available\": true}");
      eventually(
          () ->
              assertThat(log.lines)
                  .containsSubsequence(
                      "WARN web: no path at 1 of 1 headends (a): near: reported unavailable; far: reported unavailable",
                      "INFO web: every headend has a path again"));
    }
  }

  @Test
  void aFeedThatLosesNodesIsWarnedOf() {
    String linkState = "families = [link-state]";
    String routers =
        Sample.NETWORK.replace(
            "headends = [{ node = a }]",
            "topology { export-bgp-ls = true, affinity-bits { red = 1 } }");
    try (Logged log = new Logged();
        Running daemon =
            new Running(
                folder.resolve("c"),
                Running.listening("198.51.100.100", linkState)
                    + "topology.bgp-ls = true, headends = all\n"
                    + Sample.SERVICE);
        Running feed =
            new Running(
                folder.resolve("f"), daemon.dialled("198.51.100.99", linkState) + routers)) {
      eventually(() -> assertThat(daemon.get("/v1/policies").path("items")).hasSize(3));
      feed.edit(
          daemon.dialled("198.51.100.99", linkState)
              + routers.replaceAll("(?m)^.*(name|to) = [bc],.*$", ""));
      assertThat(feed.cli("reload").exit()).isZero();
      eventually(
          () ->
              assertThat(log.lines)
                  .anyMatch(line -> line.matches("WARN . of . headends have left the topology.*"))
                  .anyMatch(line -> line.startsWith("WARN web: no path at ")));
      eventually(
          () ->
              assertThat(daemon.call("GET", "/metrics", "").body())
                  .contains(
                      "catsteer_headends 1", "catsteer_headends_without_path{service=\"web\"} 1"));
    }
  }
}
