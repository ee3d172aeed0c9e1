package io.catsteer.app.view.text;

import static io.catsteer.app.view.text.Cells.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Prints policies, given as the API gives them, with one row for each segment list. */
public final class PolicyListing {
  private PolicyListing() {}

  public static void print(List<? extends JsonNode> policies, PrintWriter out) {
    table(policies, policy -> "").print(out);
  }

  /** Also says under each policy what has become of it. */
  public static void printWithStatus(List<JsonNode> policies, PrintWriter out) {
    table(policies, PolicyListing::status).print(out);
  }

  private static Table table(List<? extends JsonNode> policies, Function<JsonNode, String> status) {
    Table table =
        new Table(
            "HEADEND", "SERVICE", ">COLOR", "PATH", "INSTANCE", ">WEIGHT", ">DELAY", "SEGMENTS");
    for (JsonNode policy : policies) {
      for (int i = 0; i < Math.max(1, policy.path("segment-lists").size()); i++) {
        JsonNode list = policy.path("segment-lists").path(i);
        table.add(
            text(policy, "headend"),
            text(policy, "name"),
            text(policy, "color"),
            policy.path("role").asText("received"),
            list.path("instance").asText(policy.path("csci-ids").path(i).asText()),
            list.isMissingNode() ? "" : list.path("weight").asText("1"),
            Cells.milliseconds(list.path("delay-ms")),
            segments(list));
      }
      table.remark(status.apply(policy));
    }
    return table;
  }

  private static String status(JsonNode policy) {
    if (policy.has("state")) {
      String warnings =
          policy.has("warnings") ? "; " + Cells.joined(policy.path("warnings"), "; ") : "";
      return text(policy, "state") + ": " + text(policy, "reason") + warnings;
    }
    if (policy.has("reason")) {
      boolean computed = text(policy, "source").equals("service");
      return "not advertised: "
          + text(policy, "reason")
          + (computed ? "; see `catsteer explain`" : "");
    }
    if (!policy.has("peers")) {
      JsonNode lsp = policy.path("lsp");
      return "over PCEP, the LSP is "
          + text(lsp, "state")
          + (lsp.has("reason") ? ": " + text(lsp, "reason") : "");
    }
    List<String> parts = new ArrayList<>();
    policy
        .path("peers")
        .valueStream()
        .collect(
            Collectors.groupingBy(
                peer -> text(peer, "reason"),
                TreeMap::new,
                Collectors.mapping(peer -> text(peer, "peer"), Collectors.joining(", "))))
        .forEach(
            (reason, peers) ->
                parts.add(
                    reason.isEmpty()
                        ? "sent to " + peers
                        : "not sent to " + peers + ": " + reason));
    if (parts.isEmpty()) {
      return "not sent: there is no BGP peer";
    }
    if (policy.has("confirmation")) {
      parts.add(confirmation(policy.path("confirmation")));
    }
    policy.path("warnings").forEach(warning -> parts.add(warning.asText()));
    return String.join("; ", parts);
  }

  static String confirmation(JsonNode confirmation) {
    return text(confirmation, "state").replace('-', ' ') + ": " + text(confirmation, "reason");
  }

  /** Returns the SIDs of a segment list, and the type and address of a segment that has none. */
  static String segments(JsonNode list) {
    return list.path("segments")
        .valueStream()
        .map(PolicyListing::segment)
        .collect(Collectors.joining(" "));
  }

  private static String segment(JsonNode segment) {
    if (segment.has("label") || segment.has("sid")) {
      return text(segment, "label") + text(segment, "sid");
    }
    return text(segment, "type")
        + "("
        + text(segment, "node")
        + text(segment, "local")
        + text(segment, "local-node")
        + ")";
  }
}
