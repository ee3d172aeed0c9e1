package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.srpolicy.model.MplsLabel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A controller learns over BGP-LS what its headend has made of each path. */
class ConfirmationTest {
  private static final String BOTH = "families = [ipv4-srpolicy, link-state]";
  private static final String HEADEND = Running.listening("198.51.100.1", BOTH);
  private static final String STEERING = Sample.NETWORK + Sample.SERVICE;

  @TempDir Path folder;
  private final List<Running> daemons = new ArrayList<>();
  private Running headend;
  private Running controller;

  private Running run(String text) {
    daemons.add(0, new Running(folder.resolve("d" + daemons.size()), text));
    return daemons.get(0);
  }

  private void start(String headendText, String controllerText) {
    headend = run(headendText);
    controller = run(headend.dialled("198.51.100.100", BOTH) + controllerText);
  }

  @AfterEach
  void stop() {
    daemons.forEach(Running::close);
  }

  private void awaitStates(String... states) {
    eventually(
        () ->
            assertThat(controller.get("/v1/policies").path("items"))
                .extracting(path -> path.at("/confirmation/state").asText())
                .containsExactly(states));
  }

  private void awaitCounts(int invalid, int notConfirmed) {
    eventually(
        () ->
            assertThat(controller.call("GET", "/metrics", "").body())
                .contains("catsteer_paths_unconfirmed{state=\"invalid\"} " + invalid)
                .contains("catsteer_paths_unconfirmed{state=\"not-confirmed\"} " + notConfirmed));
  }

  @Test
  void followsAPathFromActiveToInvalidAndBack() {
    start(HEADEND, STEERING.replace("color = 100", "color = 100, backup = on"));
    awaitStates("active", "standby");
    awaitCounts(0, 0);
    assertThat(controller.cli("show", "policies").out())
        .contains("; active: the headend uses it", "; standby: the headend prefers another path");

    headend
        .daemon
        .bgp()
        .headend()
        .resolveWith(
            (policy, sids) ->
                Optional.of("no route").filter(why -> sids.contains(MplsLabel.of(24001))));
    awaitStates("invalid", "active");
    awaitCounts(1, 0);
    assertThat(controller.cli("explain", "web").out())
        .contains(
            "The path is invalid: the headend cannot use it; segment list 1 is not resolved;"
                + " the backup path is active.");
    assertThat(controller.get("/v1/overview").findValues("unconfirmed"))
        .extracting(JsonNode::asInt)
        .containsExactly(1, 1);
    assertThat(controller.call("GET", "/metrics", "").body())
        .contains("catsteer_headend_paths_unconfirmed{router_id=\"198.51.100.1\"} 1");

    controller.report("near", "{\"available\": false}");
    awaitStates("active", "");
    awaitCounts(0, 0);
  }

  @Test
  void aHeadendThatFallsSilentIsCounted() {
    start(HEADEND, STEERING);
    awaitStates("active");
    headend.close();
    awaitStates("not-confirmed");
    awaitCounts(0, 1);
  }

  @Test
  void aHeadendThatNeverReportsIsCountedOnlyIfItShould() {
    start(Running.listening("198.51.100.1", ""), STEERING);
    eventually(() -> assertThat(headend.weights()).isNotEmpty());
    assertThat(controller.cli("show", "policies").out())
        .contains("not confirmed: the headend has sent no reports over BGP-LS");
    awaitCounts(0, 0);

    controller.edit(
        headend.dialled("198.51.100.100", BOTH)
            + STEERING.replace("node = a", "node = a, path-reports = on"));
    controller.cli("reload");
    awaitCounts(0, 1);

    headend.edit(HEADEND);
    headend.cli("reload");
    awaitStates("active");
    awaitCounts(0, 0);
  }

  @Test
  void aReloadOfAHeadendsNeedsReachesIt() {
    start(HEADEND, STEERING);
    awaitStates("active");
    String needs = "node = a, names = off, binding-labels { first = 30000, last = 30999 }";
    controller.edit(headend.dialled("198.51.100.100", BOTH) + STEERING.replace("node = a", needs));
    controller.cli("reload");
    eventually(
        () -> {
          JsonNode path = headend.get("/v1/policies").at("/items/0");
          assertThat(path.at("/binding-sid/label").asInt()).isEqualTo(30100);
          assertThat(path.has("policy-name")).isFalse();
        });
    awaitStates("active");
  }

  @Test
  void aPlainTwinExcusesThePathThatTheHeadendCannotRead() {
    start(
        HEADEND + "bgp.code-points.cs-id = 127",
        STEERING.replace("node = a", "node = a, cats = both"));
    awaitStates("invalid", "active");
    awaitCounts(0, 0);
  }

  @Test
  void explicitPoliciesAreConfirmedAtEachOfTheirHeadends() {
    start(HEADEND, "");
    String toPeer =
        Sample.POLICY_JSON.replace("\"headend\": \"198.51.100.1\"", "\"no-advertise\": true");
    String toTwo =
        Sample.POLICY_JSON.replace("\"198.51.100.1\"", "[\"198.51.100.1\", \"198.51.100.7\"]");
    controller.call("PUT", "/v1/policies/p", toPeer.replace("200", "300"));
    controller.call("PUT", "/v1/policies/q", toTwo);
    awaitStates("active", "not-confirmed");
    eventually(
        () ->
            assertThat(controller.cli("show", "policies").out())
                .contains("at 198.51.100.7, the headend has sent no reports"));
  }

  @Test
  void reportsComeThroughAReflector() {
    String client = "as = 65000, passive = true, route-reflector-client = true, " + BOTH;
    Running reflector =
        run(
            Running.listening("198.51.100.200", "route-reflector-client = true, " + BOTH)
                + "bgp.peers += { address = \"127.0.0.2\", %s }".formatted(client));
    run(reflector.dialled("198.51.100.1", "local-address = \"127.0.0.2\", " + BOTH));
    controller = run(reflector.dialled("198.51.100.100", BOTH) + STEERING);
    awaitStates("active");
  }
}
