package io.catsteer.app.view.api;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Logged;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrafficTest {
  private static final String CONFIG = Sample.NETWORK + Sample.SERVICE;
  private static final String GOOD = "{'service': 'web', 'headend': 'a', 'rate': 5}";

  @TempDir Path folder;

  private static Running.Answer post(
      Running daemon, String query, String items, String... headers) {
    return daemon.call(
        "POST", "/v1/traffic" + query, "[" + items.replace('\'', '"') + "]", headers);
  }

  @Test
  void aBadItemIsNamedAndAnUnknownOneMayBeSkipped() {
    try (Running daemon = new Running(folder.resolve("c"), CONFIG)) {
      Map.of(
              GOOD.replace("5", "-5"),
              "400 traffic[1]: rate: expected a number from 0 to 1e18",
              GOOD.replace("5", "'5'"),
              "400 traffic[1]: rate: expected a number from 0 to 1e18",
              GOOD.replace("rate", "rat"),
              "400 traffic[1]: rat: unknown field",
              "7",
              "400 traffic[1]: service: expected a name",
              GOOD.replace("web", "mail"),
              "404 traffic[1]: unknown service 'mail'",
              GOOD.replace("'a'", "'b'"),
              "404 traffic[1]: unknown headend 'b'")
          .forEach(
              (item, error) ->
                  assertThat(post(daemon, "", GOOD + "," + item).error()).startsWith(error));
      assertThat(daemon.get("/v1/services/web").has("traffic")).as("after refused lists").isFalse();
      JsonNode reply =
          post(daemon, "?skip-unknown", GOOD + "," + GOOD.replace("web", "mail")).json();
      assertThat(daemon.get("/v1/services/web").at("/traffic/a").asDouble()).isEqualTo(5);
      assertThat(reply.path("accepted").asInt()).isEqualTo(1);
      assertThat(reply.at("/skipped/0").asText()).isEqualTo("traffic[1]: unknown service 'mail'");
    }
  }

  @Test
  void ratesOfHeadendsAndInstancesAreScraped() {
    try (Logged log = new Logged();
        Running exporter = new Running(folder.resolve("e"), CONFIG)) {
      exporter.report("near", "{\"load\": 120}");
      String url = "url = \"%s/metrics\", interval = 100ms, ".formatted(exporter.url());
      String metric = "metric = catsteer_instance_load";
      String traffic = "{ headend = NODE, scrape { " + url + metric + " } }";
      String config =
          CONFIG
              .replace(
                  "color",
                  "traffic = [%s, %s], color"
                      .formatted(traffic.replace("NODE", "a"), traffic.replace("NODE", "b")))
              .replace(
                  "24001",
                  "24001, scrape { %s rate { %s }, load { %<s, divide-by = 200 } }"
                      .formatted(url, metric));
      try (Running daemon = new Running(folder.resolve("c"), config)) {
        eventually(
            () ->
                assertThat(List.of("/traffic/a", "/instances/0/rate", "/instances/0/load"))
                    .map(daemon.get("/v1/services/web")::at)
                    .map(JsonNode::asDouble)
                    .containsExactly(120.0, 120.0, 0.6));
        eventually(
            () ->
                assertThat(log.lines)
                    .containsOnlyOnce(
                        "WARN web: scraped traffic is not used: unknown headend 'b'"));
      }
    }
  }

  @Test
  void aHeadendUsesTheNamesThatItKnowsAndOnlyItsOwnToken() {
    String config =
        CONFIG.replace("name = web", "name = zürich")
            + "headends += { node = b }\napi { token = all, report-token = [{ token = edge, headends = [a] }] }";
    try (Running daemon = new Running(folder.resolve("c"), config)) {
      String item = "{'service': 'z%C3%BCrich', 'headend': '198.51.100.1', 'rate': 5}";
      assertThat(post(daemon, "", item, "Authorization", "Bearer edge").status()).isEqualTo(200);
      assertThat(
              post(daemon, "", item.replace("100.1", "100.2"), "Authorization", "Bearer edge")
                  .status())
          .isEqualTo(403);
    }
  }
}
