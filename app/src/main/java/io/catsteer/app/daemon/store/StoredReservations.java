package io.catsteer.app.daemon.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.JsonInput;
import io.catsteer.path.Link;
import io.catsteer.path.Queuing;
import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.path.detnet.Share;
import io.catsteer.pce.FlowSpec;
import io.catsteer.pce.Reservation;
import io.catsteer.pce.ReservationStore;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The PCE's reservations in the store. The names in the documents are part of its format. */
public record StoredReservations(Store store) implements ReservationStore {
  private static final String KIND = "reservation";

  @Override
  public List<Reservation> load() {
    return store.entries(KIND).entrySet().stream()
        .map(entry -> read(Long.parseLong(entry.getKey()), JsonInput.parse(entry.getValue())))
        .toList();
  }

  @Override
  public void put(Reservation reservation) {
    store.putEntry(KIND, Long.toString(reservation.id()), write(reservation).toString());
  }

  @Override
  public void delete(long id) {
    store.deleteEntry(KIND, Long.toString(id), /* withMemory= */ false);
  }

  private static ObjectNode write(Reservation reservation) {
    Reservation.Owner owner = reservation.owner();
    BoundedPath path = reservation.path();
    ObjectNode json =
        Json.object()
            .put("account", owner.account())
            .put("pcc", owner.pcc().toString())
            .put("lsp", owner.lsp())
            .put("plsp-id", owner.plspId())
            .put("granted", reservation.granted())
            .put("latency-ns", path.latency().toNanos())
            .put("variation-ns", path.variation().toNanos())
            .put("queuing-ns", path.queuing().toNanos());
    json.set("flow", write(reservation.spec()));
    json.putArray("hops").addAll(path.legs().stream().map(StoredReservations::write).toList());
    json.putArray("segments")
        .addAll(reservation.sids().stream().map(StoredReservations::write).toList());
    return json;
  }

  private static Reservation read(long id, JsonNode json) {
    return new Reservation(
        id,
        new Reservation.Owner(
            json.path("account").asLong(),
            IpAddress.parse(json.path("pcc").asText()),
            json.path("lsp").asText(),
            json.path("plsp-id").asInt()),
        flow(json.path("flow")),
        new BoundedPath(
            json.path("hops").valueStream().map(StoredReservations::hop).toList(),
            time(json, "latency-ns"),
            time(json, "variation-ns"),
            time(json, "queuing-ns")),
        json.path("segments").valueStream().map(StoredReservations::sid).toList(),
        json.path("granted").asBoolean());
  }

  private static ObjectNode write(FlowSpec flow) {
    ObjectNode json =
        Json.object()
            .put("bli-type", flow.type().code())
            .put("bandwidth-bps", flow.bandwidth())
            .put("with-headers", flow.withHeaders());
    Optional.ofNullable(flow.maxDelay())
        .ifPresent(time -> json.put("max-delay-ns", time.toNanos()));
    Optional.ofNullable(flow.maxVariation())
        .ifPresent(time -> json.put("max-variation-ns", time.toNanos()));
    TrafficModel model = flow.model();
    if (model != null) {
      json.putObject("traffic-model")
          .put("id", model.trafficId())
          .put("min-packets", model.minPackets())
          .put("max-packets", model.maxPackets())
          .put("min-payload", model.minPayload())
          .put("max-payload", model.maxPayload())
          .put("interval-ns", model.interval())
          .put("min-octets-per-s", model.minBandwidth())
          .put("max-latency-ns", model.maxLatency())
          .put("max-variation-ns", model.maxLatencyVariation());
    }
    return json;
  }

  private static FlowSpec flow(JsonNode json) {
    return new FlowSpec(
        BliType.of(json.path("bli-type").asInt()).orElseThrow(),
        json.has("traffic-model") ? model(json.path("traffic-model")) : null,
        json.path("bandwidth-bps").asLong(),
        json.path("with-headers").asBoolean(),
        json.has("max-delay-ns") ? time(json, "max-delay-ns") : null,
        json.has("max-variation-ns") ? time(json, "max-variation-ns") : null);
  }

  private static TrafficModel model(JsonNode json) {
    return new TrafficModel(
        json.path("id").asInt(),
        json.path("min-packets").asInt(),
        json.path("max-packets").asInt(),
        json.path("min-payload").asInt(),
        json.path("max-payload").asInt(),
        json.path("interval-ns").asLong(),
        json.path("min-octets-per-s").asLong(),
        json.path("max-latency-ns").asLong(),
        json.path("max-variation-ns").asLong(),
        List.of());
  }

  /** A hop has its link as it was, so that a change while catsteer was down is noticed. */
  private static ObjectNode write(BoundedPath.Leg leg) {
    Link link = leg.link();
    ObjectNode json =
        Json.object()
            .put("rate-bps", leg.share().rate())
            .put("burst-bits", leg.share().burst())
            .put("queuing-ns", leg.queuing().toNanos())
            .put("cycle", leg.cycle());
    json.set("sid", write(leg.sid()));
    ObjectNode was =
        json.putObject("link")
            .put("from", link.from())
            .put("to", link.to())
            .put("delay-ns", link.delay().toNanos())
            .put("bandwidth-bps", link.bandwidth())
            .put("priority", requireNonNull(link.queuing()).priority());
    if (link.queuing() instanceof Queuing.Cyclic cyclic) {
      was.put("cycle-ns", cyclic.cycle().toNanos())
          .put("dead-time-ns", cyclic.deadTime().toNanos());
    } else if (link.queuing() instanceof Queuing.RateLatency server) {
      was.put("rate-bps", server.rate())
          .put("latency-ns", server.latency().toNanos())
          .put("buffer", server.buffer());
    }
    return json;
  }

  private static BoundedPath.Leg hop(JsonNode json) {
    JsonNode was = json.path("link");
    int priority = was.path("priority").asInt();
    Sid sid = sid(json.path("sid"));
    Link link =
        Link.builder(was.path("from").asText(), was.path("to").asText())
            .delay(time(was, "delay-ns"))
            .bandwidth(was.path("bandwidth-bps").asLong())
            .labels(sid instanceof MplsLabel label ? List.of(label) : List.of())
            .srv6Sids(sid instanceof Srv6Sid srv6 ? List.of(srv6) : List.of())
            .queuing(
                was.has("cycle-ns")
                    ? new Queuing.Cyclic(time(was, "cycle-ns"), time(was, "dead-time-ns"), priority)
                    : new Queuing.RateLatency(
                        was.path("rate-bps").asLong(),
                        time(was, "latency-ns"),
                        was.path("buffer").asLong(),
                        priority))
            .build();
    Share share = new Share(json.path("rate-bps").asLong(), json.path("burst-bits").asLong());
    return new BoundedPath.Leg(
        link, sid, share, time(json, "queuing-ns"), json.path("cycle").asLong());
  }

  private static ObjectNode write(Sid sid) {
    if (sid instanceof MplsLabel label) {
      return Json.object().put("label", label.value());
    }
    ObjectNode json = Json.object().put("address", sid.toString());
    SidStructure parts = ((Srv6Sid) sid).structure();
    if (parts != null) {
      json.putArray("structure")
          .add(parts.behavior())
          .add(parts.block())
          .add(parts.node())
          .add(parts.function())
          .add(parts.argument());
    }
    return json;
  }

  private static Sid sid(JsonNode json) {
    if (json.has("label")) {
      return MplsLabel.of(json.path("label").asInt());
    }
    int[] parts = json.path("structure").valueStream().mapToInt(JsonNode::asInt).toArray();
    return new Srv6Sid(
        IpAddress.parse(json.path("address").asText()),
        parts.length == 0
            ? null
            : new SidStructure(parts[0], parts[1], parts[2], parts[3], parts[4]));
  }

  private static Duration time(JsonNode json, String key) {
    return Duration.ofNanos(json.path(key).asLong());
  }
}
