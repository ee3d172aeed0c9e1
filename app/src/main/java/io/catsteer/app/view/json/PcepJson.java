package io.catsteer.app.view.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.pce.LspStatus;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PccStatus;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** PCCs and their LSPs as JSON. */
public final class PcepJson {
  private PcepJson() {}

  /** Uses the words of a BGP peer where they mean the same. */
  public static String state(PccStatus pcc) {
    return pcc.agreed() != null ? "established" : pcc.connected() ? "opening" : "idle";
  }

  public static ObjectNode peer(PccStatus pcc) {
    ObjectNode json =
        Json.object()
            .put("name", pcc.address().toString())
            .put("protocol", "pcep")
            .put("address", pcc.address().toString())
            .put("state", state(pcc))
            .put("uptime-s", pcc.uptime().toSeconds())
            .put("sessions", pcc.sessions())
            .put("last-error", pcc.lastError());
    json.putObject("errors").put("pcerr", pcc.errors());
    Capabilities agreed = pcc.agreed();
    if (agreed != null) {
      ArrayNode capabilities = json.putArray("capabilities").add(Keywords.of(agreed.mode()));
      new TreeMap<>(agreed.depths())
          .forEach(
              (plane, depth) -> {
                capabilities.add(Keywords.of(plane));
                if (depth != Capabilities.NO_LIMIT) {
                  json.withObjectProperty("msd").put(Keywords.of(plane), depth);
                }
              });
      if (agreed.policies()) {
        capabilities.add("sr-policy");
      }
      agreed.extensions().stream().sorted().forEach(each -> capabilities.add(Keywords.of(each)));
      if (agreed.latency() != null) {
        capabilities.add("detnet");
      }
    }
    return json.removeNulls();
  }

  public static ObjectNode lsp(LspStatus lsp) {
    ObjectNode json =
        Json.object()
            .put("pcc", lsp.pcc().toString())
            .put("headend", lsp.node())
            .put("name", lsp.name())
            .put("plsp-id", lsp.plspId() == 0 ? null : Integer.valueOf(lsp.plspId()))
            .put("state", lsp.state())
            .put("initiated", lsp.initiated())
            .put("delegated", lsp.delegated())
            .put("pending", lsp.pending())
            .put("color", lsp.color())
            .put("endpoint", Objects.toString(lsp.endpoint(), null))
            .put("service", lsp.service())
            .put("instance", lsp.instance())
            .put("last-error", lsp.lastError())
            .put("note", lsp.note());
    json.set("segments", segments(lsp.sids()));
    if (lsp.reservation() != null) {
      json.set("reservation", reservation(lsp.reservation()));
    }
    return json.removeNulls();
  }

  /** Says what has become of a path of a headend that is programmed over PCEP. */
  public static ObjectNode outcome(Optional<LspStatus> found, boolean primary) {
    ObjectNode json = Json.object().put("state", "absent");
    if (!primary || found.isEmpty()) {
      return json.put(
          "reason",
          primary
              ? "the PCC has no synchronised session that allows updates"
              : "only the primary path goes over PCEP");
    }
    LspStatus lsp = found.get();
    String trouble =
        lsp.pending() ? "the PCC has yet to answer" : lsp.plspId() == 0 ? lsp.lastError() : null;
    return json.put("state", lsp.state())
        .put("reason", lsp.note() != null ? lsp.note() : trouble)
        .removeNulls();
  }

  /** Returns labels as numbers, and SRv6 SIDs as text. */
  public static ArrayNode segments(List<Sid> sids) {
    ArrayNode array = Json.object().arrayNode();
    sids.forEach(
        sid -> {
          if (sid instanceof MplsLabel label) {
            array.add(label.value());
          } else {
            array.add(sid.toString());
          }
        });
    return array;
  }

  private static ObjectNode reservation(BoundedPath path) {
    ObjectNode json =
        Json.object()
            .put("latency-ms", Json.milliseconds(path.latency()))
            .put("variation-ms", Json.milliseconds(path.variation()));
    for (BoundedPath.Leg leg : path.legs()) {
      json.withArrayProperty("links")
          .addObject()
          .put("from", leg.link().from())
          .put("to", leg.link().to())
          .put("rate-bps", leg.share().rate())
          .put("burst-bits", leg.share().burst());
    }
    return json;
  }
}
