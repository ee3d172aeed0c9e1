package io.catsteer.app.cli.pcc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.app.view.json.PcepJson;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.Hop;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.pcep.message.Tlv.Reason;
import io.catsteer.pcep.message.Tlv.SharedBli;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** A PCRep, for a person or a script. */
record Answer(Message reply) {
  private static final Map<Integer, String> METRICS =
      Map.of(
          Metric.IGP,
          "igp-cost",
          Metric.TE,
          "te-cost",
          Metric.DELAY,
          "delay-us",
          Metric.DELAY_VARIATION,
          "variation-us");

  boolean isPath() {
    return reply.first(PcepObject.NoPath.class).isEmpty() && reply.first(Ero.class).isPresent();
  }

  /** Another PCE gives no words, and perhaps no flags. */
  String reason() {
    Optional<PcepObject.NoPath> none = reply.first(PcepObject.NoPath.class);
    long flags =
        none.flatMap(object -> object.tlv(NoPathVector.class)).map(NoPathVector::flags).orElse(0L);
    String byFlags =
        (flags & NoPathVector.PCE_UNAVAILABLE) != 0
            ? "the PCE is unavailable"
            : (flags & NoPathVector.UNKNOWN_SOURCE) != 0
                ? "unknown source"
                : (flags & NoPathVector.UNKNOWN_DESTINATION) != 0
                    ? "unknown destination"
                    : "the PCE gave no reason";
    return none.flatMap(object -> object.tlv(Reason.class)).map(Reason::text).orElse(byFlags);
  }

  ObjectNode toJson() {
    ObjectNode json = Json.object().put("path", isPath());
    if (!isPath()) {
      return json.put("reason", reason());
    }
    reply
        .first(Lsp.class)
        .flatMap(lsp -> lsp.tlv(CsId.class))
        .ifPresent(
            ids ->
                json.put("cs-id", ids.service().toString())
                    .put("csci-id", Objects.toString(ids.instance(), null)));
    Ero ero = reply.get(Ero.class);
    json.set("segments", PcepJson.segments(ero.sids()));
    for (Hop hop : ero.hops()) {
      if (hop instanceof Hop.Unknown other) {
        json.withArrayProperty("other-hops").add("type " + other.type() + " " + other.body());
      } else if (hop instanceof Hop.Segment segment && segment.egress()) {
        json.set("egress-sid", PcepJson.segments(List.of(segment.sid())).get(0));
      }
    }
    reply.first(Bli.class).ifPresent(bli -> putBli(bli, ero.hops().size(), json));
    reply
        .first(Bandwidth.class)
        .ifPresent(
            bandwidth -> json.put("bandwidth-bps", Math.round(8.0 * bandwidth.octetsPerSecond())));
    reply.all(Metric.class).stream()
        .filter(metric -> METRICS.containsKey(metric.type()) && Float.isFinite(metric.value()))
        .forEach(metric -> json.put(METRICS.get(metric.type()), plain(metric.value())));
    return json.removeNulls();
  }

  private void putBli(Bli bli, int hops, ObjectNode json) {
    reply
        .get(Rp.class)
        .tlv(BliRequest.class)
        .flatMap(tlv -> BliType.of(tlv.type()))
        .ifPresent(
            type -> {
              json.put("bli-type", Keywords.of(type));
              json.put(
                  "bli-unit",
                  switch (type) {
                    case TIME_RESOURCE_ID, PRIORITY -> null;
                    case END_TO_END_VARIATION -> "us";
                    default -> "ns";
                  });
            });
    ArrayNode values = json.putArray("bli");
    bli.tlv(BliList.class)
        .map(BliList::values)
        .or(() -> bli.tlv(SharedBli.class).map(shared -> Collections.nCopies(hops, shared.value())))
        .ifPresent(list -> list.forEach(values::add));
  }

  private static BigDecimal plain(float value) {
    return new BigDecimal(
        new BigDecimal(Float.toString(value)).stripTrailingZeros().toPlainString());
  }

  void print(PrintWriter out) {
    toJson()
        .without("path")
        .properties()
        .forEach(
            field -> {
              JsonNode value = field.getValue();
              out.printf(
                  "%-14s %s%n",
                  field.getKey(),
                  value.isArray()
                      ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "))
                      : value.asText());
            });
  }
}
