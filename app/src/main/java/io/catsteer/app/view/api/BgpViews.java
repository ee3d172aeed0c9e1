package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.Keywords;
import io.catsteer.app.view.json.BgpJson;
import io.catsteer.app.view.json.PcepJson;
import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.bgp.SessionState;
import io.catsteer.bgp.message.Family;
import io.catsteer.pce.Pce;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists the peers of both protocols, and the BGP routes. */
final class BgpViews {
  /** Those of BGP, and the one that only PCEP has. */
  private static final List<String> STATES =
      Stream.concat(Stream.of(SessionState.values()).map(Keywords::of), Stream.of("opening"))
          .toList();

  private final Daemon daemon;

  BgpViews(Daemon daemon) {
    this.daemon = daemon;
  }

  CompletionStage<Reply> peers(Request request) {
    Page page = new Page(request);
    Predicate<String> protocol = request.keyword("protocol", List.of("bgp", "pcep"));
    Predicate<String> state = request.keyword("state", STATES);
    IpAddress address = request.query("address", IpAddress::parse);
    BgpPart bgp = daemon.bgp();
    return request.offLoop(
        () -> {
          if (bgp != null && protocol.test("bgp")) {
            page.add(
                bgp.speaker().peers().stream()
                    .filter(peer -> address == null || address.equals(peer.peer().address()))
                    .filter(peer -> state.test(Keywords.of(peer.state()))),
                BgpJson::peer);
          }
          Pce pce = daemon.pce();
          if (pce != null && protocol.test("pcep")) {
            page.add(
                pce.pccs().stream()
                    .filter(pcc -> address == null || address.equals(pcc.address()))
                    .filter(pcc -> state.test(PcepJson.state(pcc))),
                PcepJson::peer);
          }
          return page.toJson();
        });
  }

  CompletionStage<Reply> routes(Request request) {
    Page page = new Page(request);
    Predicate<HeldRoute> wanted = filter(request);
    BgpPart bgp = daemon.bgp();
    return request.offLoop(
        () -> {
          if (bgp != null) {
            page.add(
                bgp.speaker().routes().filter(held -> wanted.test(held.route())),
                held -> route(held, bgp));
          }
          return page.toJson();
        });
  }

  private static Predicate<HeldRoute> filter(Request request) {
    Family family = request.query("family", Family::parse);
    String peer = request.query("peer");
    PolicyFilter policy = PolicyFilter.of(request);
    return route ->
        (family == null || route.nlri().family() == family)
            && (peer == null || isFrom(route, peer))
            && (policy.allowsAll()
                || (route.nlri().family().isSrPolicy() && policy.allows(route.nlri().srPolicy())));
  }

  private static boolean isFrom(HeldRoute route, String peer) {
    return route.isOwn()
        ? peer.equals("local")
        : peer.equals(route.peer().name()) || peer.equals(route.peer().address().toString());
  }

  private static ObjectNode route(RouteStatus status, BgpPart bgp) {
    HeldRoute route = status.route();
    ObjectNode json = BgpJson.route(status, bgp.speaker().config().codePoints());
    if (!route.isOwn() && route.nlri().family().isSrPolicy()) {
      bgp.headend().whyNotForUs(route).ifPresent(reason -> json.put("not-used", reason));
    }
    return json;
  }
}
