package io.catsteer.app.view.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.Explanation;
import io.catsteer.control.Explanation.HeldBack;
import io.catsteer.control.Explanation.Verdict;
import io.catsteer.control.intent.Instance;
import io.catsteer.path.Node;
import io.catsteer.path.SegmentPath;
import java.time.Instant;
import java.util.List;

/** An explanation as JSON. It reads the loop, so it runs on its thread. */
public final class ExplanationJson {
  private ExplanationJson() {}

  public static ObjectNode of(Explanation explanation, ControlLoop loop) {
    Decision decision = explanation.decision();
    ObjectNode json =
        Json.object()
            .put("service", decision.service().name())
            .put("headend", decision.node().displayName())
            .put("select", Keywords.of(decision.service().selection().mode()))
            .put("advertised", !decision.split().isEmpty())
            .put("changed-at", Instant.ofEpochMilli(decision.at()).toString());
    ArrayNode instances = json.putArray("instances");
    for (Verdict verdict : explanation.verdicts()) {
      instances.add(verdict(verdict, decision, instances.size(), loop));
    }
    if (!explanation.warnings().isEmpty()) {
      json.set("warnings", Json.strings(explanation.warnings()));
    }
    HeldBack held = explanation.heldBack();
    if (held != null) {
      ObjectNode shares =
          json.putObject("held-back")
              .put("reason", held.reason())
              .put(
                  "due-in-s",
                  held.until() == null ? null : Math.max(0, held.until() - loop.now()) / 1e3)
              .removeNulls()
              .putObject("shares");
      List<Instance> all = decision.service().instances();
      for (int i = 0; i < all.size(); i++) {
        if (held.split().weight(i) > 0) {
          shares.put(all.get(i).name(), Json.rounded(held.split().share(i)));
        }
      }
    }
    return json;
  }

  private static ObjectNode verdict(
      Verdict verdict, Decision decision, int index, ControlLoop loop) {
    Double loadThen = decision.sites().get(index).load();
    ObjectNode json =
        ServiceJson.instance(verdict.status(), loop)
            .put("eligible", verdict.eligible())
            .put("weight", decision.split().weight(index))
            .put("share", Json.rounded(decision.split().share(index)))
            .put("load-when-decided", loadThen == null ? null : Json.rounded(loadThen))
            .put("cost-ms", verdict.costMs() == null ? null : Json.rounded(verdict.costMs()))
            .put("reason", verdict.reason());
    if (decision.paths().get(index) instanceof SegmentPath path) {
      json.put("network-delay-ms", Json.milliseconds(path.delay()));
      json.set(
          "segments", Json.strings(path.sids()).add(verdict.status().instance().sid().toString()));
      json.set(
          "waypoints",
          Json.strings(
              path.waypoints().stream()
                  .map(name -> loop.topology().node(name).map(Node::displayName).orElse(name))
                  .toList()));
      ArrayNode links = json.putArray("links");
      verdict.links().forEach(link -> links.addArray().add(link.from()).add(link.to()));
    }
    return json.removeNulls();
  }
}
