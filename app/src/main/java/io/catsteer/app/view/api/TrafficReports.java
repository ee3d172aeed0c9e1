package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Suggestions;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.UnknownNameException;
import io.catsteer.path.Node;
import io.catsteer.srpolicy.model.SymbolicNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;

/** Takes what enters at the headends. */
final class TrafficReports {
  private static final Set<String> FIELDS = Set.of("service", "headend", "rate");

  /** The unit is the sender's, and may be bits. */
  private static final double MOST_RATE = 1e18;

  private record Traffic(String service, String headend, double rate) {}

  private final ControlThread thread;

  TrafficReports(ControlThread thread) {
    this.thread = thread;
  }

  CompletionStage<Reply> post(Request request) {
    boolean skipUnknown = request.flag("skip-unknown");
    JsonNode body = request.json();
    if (!body.isArray()) {
      throw new BadInputException(
          "the body must be a JSON array of objects, each with service, headend and rate");
    }
    List<Traffic> all = new ArrayList<>();
    body.forEach(json -> all.add(read(json, place(all.size()))));
    return thread.change(
        loop -> {
          all.forEach(
              each ->
                  request.caller().requireHeadend(each.headend(), name -> nodeName(loop, name)));
          return apply(loop, all, skipUnknown);
        });
  }

  /** Every name is checked before any rate is taken, so that a refused batch changes nothing. */
  private static Reply apply(ControlLoop loop, List<Traffic> all, boolean skipUnknown) {
    ObjectNode reply = Json.object();
    List<Traffic> known = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Traffic each = all.get(i);
      try {
        String service = serviceName(loop, each.service());
        loop.requireHeadend(service, each.headend());
        known.add(new Traffic(service, each.headend(), each.rate()));
      } catch (UnknownNameException e) {
        if (!skipUnknown) {
          throw new UnknownNameException(place(i) + e.getMessage());
        }
        reply.withArrayProperty("skipped").add(place(i) + e.getMessage());
      }
    }
    known.forEach(each -> loop.traffic(each.service(), each.headend(), each.rate()));
    return Reply.json(reply.put("accepted", known.size()));
  }

  /** A headend knows a service by its Policy Name, in which all but ASCII is escaped. */
  private static String serviceName(ControlLoop loop, String given) {
    return loop.serviceNames().contains(given) || !given.contains("%")
        ? given
        : loop.serviceNames().stream()
            .filter(name -> SymbolicNames.signalled(name).equals(given))
            .findFirst()
            .orElse(given);
  }

  private static String nodeName(ControlLoop loop, String given) {
    return loop.topology().node(given).map(Node::name).orElse(given);
  }

  private static Traffic read(JsonNode json, String place) {
    json.forEachEntry(
        (field, value) -> {
          if (!FIELDS.contains(field)) {
            throw new BadInputException(
                place + field + ": unknown field" + Suggestions.nearest(field, FIELDS));
          }
        });
    Traffic traffic =
        new Traffic(
            Reports.name(json, place, "service"),
            Reports.name(json, place, "headend"),
            json.path("rate").asDouble());
    if (!json.path("rate").isNumber() || !(traffic.rate() >= 0 && traffic.rate() <= MOST_RATE)) {
      throw new BadInputException(place + "rate: expected a number from 0 to 1e18");
    }
    return traffic;
  }

  private static String place(int index) {
    return "traffic[" + index + "]: ";
  }
}
