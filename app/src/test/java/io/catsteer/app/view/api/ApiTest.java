package io.catsteer.app.view.api;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A controller with a headend behind it, driven through the API and its commands. */
class ApiTest {
  @TempDir Path folder;
  private Running headend;
  private Running controller;
  private String config;

  @BeforeEach
  void start() {
    headend = new Running(folder.resolve("h"), Running.listening("198.51.100.1", ""));
    config = headend.dialled("198.51.100.100", "") + Sample.NETWORK + Sample.SERVICE;
    controller = new Running(folder.resolve("c"), config);
    eventually(() -> assertThat(headend.weights()).containsOnlyKeys("1"));
  }

  @AfterEach
  void stop() {
    controller.close();
    headend.close();
  }

  @Test
  void reportsMoveTheHeadendsWeightsAndExplainSaysWhy() {
    assertThat(controller.cli("report", "web", "near", "--load", "1.2").exit()).isZero();
    eventually(() -> assertThat(headend.weights()).containsOnlyKeys("1", "2"));
    String batch =
        "[{\"service\":\"web\",\"instance\":\"near\",\"available\":false},{\"service\":\"web\",\"instance\":\"far\",\"score\":6}]";
    assertThat(controller.call("POST", "/v1/metrics", batch).json().path("accepted").asInt())
        .isEqualTo(2);
    eventually(() -> assertThat(headend.weights()).containsOnlyKeys("2"));
    assertThat(controller.cli("explain", "web", "--headend", "a").rows())
        .anyMatch(
            row ->
                row.matches("far c available 10.00 ms 0.40 - \\d+ s 11.29 ms 1 100% 16003 24002"))
        .contains("reported unavailable");
    controller.report("far", "{\"available\":false}");
    eventually(() -> assertThat(headend.weights()).isEmpty());
    assertThat(controller.cli("show", "policies").out())
        .contains("not advertised: no instance is usable");
    assertThat(controller.call("GET", "/metrics", "").body())
        .contains(
            "catsteer_instance_available{instance_name=\"far\",service=\"web\"} 0.0",
            "catsteer_report_age_seconds{",
            "catsteer_bgp_session_up{",
            "catsteer_bgp_errors_total{",
            "catsteer_decision_seconds_count",
            "catsteer_damped_changes_total");
  }

  @Test
  void aBadRequestNamesItsFieldAndAppliesNothing() {
    Map.of(
            "{\"load\":-1}",
            "400 load = -1: expected a number from 0",
            "{\"load\":\"high\"}",
            "400 load: expected a number",
            "{\"load\":1e999}",
            "400 load = Infinity",
            "{\"laod\":1}",
            "400 laod: unknown field; did you mean load?",
            "{\"score\":11}",
            "400 score = 11: expected a number from 0 to 10",
            "{\"available\":0}",
            "400 available: expected true or false",
            "{}",
            "400 a report needs at least one of",
            "{\"load\":",
            "400 not valid JSON at line 1",
            "[".repeat(100_000),
            "400 the JSON is nested more than 32 deep",
            " ".repeat(5 << 20),
            "413 the body is over the limit of 4 MiB")
        .forEach(
            (body, error) -> assertThat(controller.report("near", body).error()).startsWith(error));
    assertThat(controller.report("nowhere", "{\"load\":1}").error())
        .isEqualTo("404 unknown instance 'nowhere' of service 'web'");
    String batch =
        "[{\"service\":\"web\",\"instance\":\"near\",\"available\":false},{\"service\":\"web\",\"instance\":\"x\",\"load\":1}]";
    assertThat(controller.call("POST", "/v1/metrics", batch).error())
        .startsWith("404 reports[1]: unknown instance 'x'");
    assertThat(controller.call("GET", "/v1/routes?colour=1", "").error())
        .endsWith("did you mean color?");
    assertThat(controller.call("GET", "/v1/routes?limit=x", "").error())
        .startsWith("400 limit = x");
    assertThat(controller.call("GET", "/v2", "").error()).startsWith("404 no route");
    assertThat(controller.call("POST", "/v1/peers", "").error()).startsWith("405 ");
    assertThat(controller.get("/v1/services/web").findValues("report")).isEmpty();
  }

  @Test
  void aPolicyIsInjectedReplacedAndWithdrawn() {
    Path file = Sample.write(folder.resolve("p.json"), Sample.POLICY_JSON);
    Cli put = controller.cli("policy", "put", "a/b <i>", file);
    assertThat(put.out()).isEqualTo("a/b <i>: created\n");
    assertThat(put.err()).contains("will not survive a restart");
    eventually(() -> assertThat(received().at("/0/name").asText()).isEqualTo("a/b <i>"));
    assertThat(controller.call("PUT", "/v1/policies/twin", Sample.POLICY_JSON).error())
        .isEqualTo("400 policy a/b <i> has the same color, endpoint and distinguisher");
    assertThat(
            controller
                .call("PUT", "/v1/policies/twin", Sample.POLICY_JSON.replace("200", "0"))
                .error())
        .isEqualTo("400 color = 0: a color cannot be zero");
    controller.cli(
        "policy",
        "put",
        "a/b <i>",
        Sample.write(file, Sample.POLICY_JSON.replace("198.51.100.2", "198.51.100.3")));
    eventually(
        () -> assertThat(received().findValuesAsText("endpoint")).containsExactly("198.51.100.3"));
    assertThat(controller.cli("policy", "delete", "a/b <i>").exit()).isZero();
    eventually(() -> assertThat(received()).isEmpty());
    assertThat(controller.cli("policy", "delete", "a/b <i>").exit()).isEqualTo(2);
  }

  private JsonNode received() {
    return headend.get("/v1/policies?color=200").path("items");
  }

  @Test
  void aServiceComesAndGoesButOneOfTheFileIsRefused() {
    String entry =
        "cs-id = 9, color = 200, instances = [{ name = x, csci-id = 5, egress = c, sid = 24009 }]";
    assertThat(
            controller
                .cli("service", "put", "mail", Sample.write(folder.resolve("s"), entry))
                .exit())
        .isZero();
    eventually(() -> assertThat(received().at("/0/csci-ids/0").asText()).isEqualTo("5"));
    assertThat(controller.get("/v1/policies?limit=1&offset=1").at("/items/0/name").asText())
        .isEqualTo("mail");
    assertThat(controller.call("PUT", "/v1/services/web", "{}").status()).isEqualTo(409);
    assertThat(controller.call("DELETE", "/v1/services/web", "").status()).isEqualTo(409);
    controller.edit(config.replace("color = 100", "color = 200").replace("\"203.0.113.1\"", "1"));
    assertThat(controller.cli("reload").err())
        .startsWith("the service mail, added through the API, would not fit: color = 200");
    controller.cli("service", "delete", "mail");
    eventually(() -> assertThat(received()).isEmpty());
  }

  @Test
  void aReloadKeepsTheSessionAndABadFileChangesNothing() {
    controller.edit(config.replace("color = 100", "color = 0"));
    assertThat(controller.cli("reload"))
        .matches(reload -> reload.exit() == 2 && reload.err().contains("color = 0"));
    controller.edit(config.replace("color = 100", "color = 200") + "controller-id = 1");
    assertThat(controller.cli("reload").err())
        .endsWith("controller-id: this change needs a restart\n");
    assertThat(controller.get("/v1/policies").findValuesAsText("color")).containsExactly("100");
    controller.edit(config.replace("color = 100", "color = 200"));
    assertThat(controller.cli("reload").exit()).isZero();
    eventually(
        () ->
            assertThat(headend.get("/v1/policies").findValuesAsText("color"))
                .containsExactly("200"));
    assertThat(headend.get("/v1/peers").at("/items/0/sessions").asInt()).isOne();
  }

  @Test
  void aDrainEmptiesAnInstanceUntilItIsUndone() {
    controller.cli("drain", "web", "near");
    eventually(() -> assertThat(headend.weights()).containsOnlyKeys("2"));
    assertThat(controller.cli("show", "services").rows())
        .contains("web 203.0.113.1 100 1/1 near b drained 1 - - 0%");
    controller.cli("drain", "web", "near", "--undo");
    eventually(() -> assertThat(headend.weights()).containsOnlyKeys("1"));
  }

  @Test
  void showListsEachKindOfStateAndSaysWhyAPeerIsDown() {
    assertThat(headend.cli("show", "routes", "--color", "100").rows().get(1))
        .isEqualTo(
            "ipv4-srpolicy color 100 endpoint 203.0.113.1 distinguisher 3367937 127.0.0.1 198.51.100.100 best 198.51.100.1 203.0.113.1 16002 24001");
    assertThat(headend.cli("show", "routes", "--color", "5", "--json").json()).isEmpty();
    assertThat(controller.cli("show", "topology", "--node", "b").rows().get(1))
        .isEqualTo("b 198.51.100.2 16002 fc00:0:2:: 10 a 10 2.00 ms - 10");
    assertThat(controller.cli("show", "changes").out()).contains("the service was added");
    assertThat(controller.get("/healthz").path("status").asText()).isEqualTo("ok");
    controller.close();
    eventually(() -> assertThat(headend.cli("show", "peers").out()).contains("shutting down"));
  }
}
