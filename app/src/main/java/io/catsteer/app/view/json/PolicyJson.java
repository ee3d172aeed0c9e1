package io.catsteer.app.view.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.PathOutcome;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.headend.Candidate;
import io.catsteer.control.Decision;
import io.catsteer.control.Decision.Choice;
import io.catsteer.control.bgp.PathRole;
import io.catsteer.control.bgp.PolicyRoutes.Slot;
import io.catsteer.control.intent.ExplicitPolicy;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A candidate path that we originate, as JSON: its place, its NLRI and its content. */
public final class PolicyJson {
  private PolicyJson() {}

  /** Renders a computed path. Each segment list also names its instance, share and delay. */
  public static ObjectNode of(Decision decision, Slot slot) {
    ObjectNode json =
        Json.object()
            .put("name", decision.service().name())
            .put("source", "service")
            .put("role", Keywords.of(slot.role()))
            .put("headend", decision.node().displayName())
            .put("router-id", decision.node().routerId().toString())
            .put("protocol", decision.headend().pcc() == null ? "bgp" : "pcep");
    json.setAll(CandidatePathJson.of(slot.nlri()));
    PolicyRoute route = slot.route();
    if (route == null) {
      String reason =
          decision.split().isEmpty() ? "no instance is usable" : "no other instance is usable";
      json.put("reason", reason).putArray("segment-lists");
      return json;
    }
    json.setAll(CandidatePathJson.of(route.path()));
    for (int i = 0; i < slot.choices().size(); i++) {
      Choice choice = slot.choices().get(i);
      json.withObject("/segment-lists/" + i)
          .put("instance", choice.instance().name())
          .put("share", Json.rounded(choice.share()))
          .put("delay-ms", Json.milliseconds(choice.delay()));
    }
    return json;
  }

  public static ObjectNode of(ExplicitPolicy policy) {
    ObjectNode json =
        Json.object()
            .put("name", policy.name())
            .put("source", "explicit")
            .put("role", Keywords.of(PathRole.EXPLICIT))
            .put(
                "headend",
                Stream.concat(
                        policy.headends().stream().map(Object::toString), policy.awaited().stream())
                    .collect(Collectors.joining(" ")))
            .put("protocol", "bgp");
    List<String> unknown =
        policy.awaited().stream().map(node -> "the topology has no router ID for " + node).toList();
    if (policy.isWaiting()) {
      json.put("reason", String.join("; ", unknown));
    } else {
      unknown.forEach(warning -> json.withArray("warnings").add(warning));
    }
    json.setAll(CandidatePathJson.of(policy.nlri()));
    return json.setAll(CandidatePathJson.of(policy.path()));
  }

  /** Adds what a headend has made of a path. */
  public static void confirm(ObjectNode json, PathOutcome outcome) {
    json.putObject("confirmation")
        .put("state", Keywords.of(outcome.confirmation().state()))
        .put("reason", outcome.confirmation().reason())
        .put("reporting", outcome.reporting());
  }

  /** Renders a path that we have received as a headend. */
  public static ObjectNode of(Candidate candidate, String routerId) {
    ObjectNode json =
        Json.object()
            .put("name", candidate.path().policyName())
            .put("source", "received")
            .put("headend", routerId)
            .put("protocol", "bgp")
            .put("originator", candidate.originator().toString())
            .put("state", Keywords.of(candidate.state()))
            .put("reason", candidate.reason())
            .removeNulls();
    candidate.warnings().forEach(warning -> json.withArray("warnings").add(warning));
    json.setAll(CandidatePathJson.of(candidate.nlri()));
    return json.setAll(CandidatePathJson.of(candidate.path()));
  }
}
