package io.catsteer.app.view.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import java.nio.file.Path;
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
      JsonNode reply =
          post(daemon, "?skip-unknown", GOOD + "," + GOOD.replace("web", "mail")).json();
      assertThat(reply.path("accepted").asInt()).isEqualTo(1);
      assertThat(reply.at("/skipped/0").asText()).isEqualTo("traffic[1]: unknown service 'mail'");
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
