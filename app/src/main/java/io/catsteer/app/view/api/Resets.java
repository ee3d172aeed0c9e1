package io.catsteer.app.view.api;

import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Suggestions;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.control.UnknownNameException;
import io.catsteer.pce.Pce;
import io.catsteer.pcep.PccStatus;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;

/** The route that ends one session, of either protocol. */
final class Resets {
  /** A peer goes by its name, or by its address if no other has that. */
  private record Target(String protocol, String name, String address, Runnable reset) {}

  private final Daemon daemon;

  Resets(Daemon daemon) {
    this.daemon = daemon;
  }

  CompletionStage<Reply> reset(Request request) {
    Predicate<String> protocol = request.keyword("protocol", List.of("bgp", "pcep"));
    return request.offLoop(
        () -> {
          Target target =
              choose(
                  targets().stream().filter(each -> protocol.test(each.protocol())).toList(),
                  request.path("name"));
          target.reset().run();
          daemon
              .admin()
              .audit()
              .record(
                  request.caller().toString(),
                  "reset the " + target.protocol() + " peer " + target.name());
          return Json.object().put("result", "reset");
        });
  }

  private List<Target> targets() {
    List<Target> all = new ArrayList<>();
    BgpPart bgp = daemon.bgp();
    if (bgp != null) {
      for (PeerConfig peer : bgp.speaker().config().peers()) {
        String name = peer.name();
        all.add(
            new Target("bgp", name, peer.address().toString(), () -> bgp.speaker().reset(name)));
      }
    }
    Pce pce = daemon.pce();
    if (pce != null) {
      for (PccStatus pcc : pce.pccs()) {
        String name = pcc.address().toString();
        all.add(new Target("pcep", name, name, () -> close(pce, pcc.address())));
      }
    }
    return all;
  }

  private static void close(Pce pce, IpAddress pcc) {
    if (!pce.reset(pcc)) {
      throw new RefusedException(409, pcc + " has no PCEP session, and only a PCC can start one");
    }
  }

  private static Target choose(List<Target> all, String text) {
    List<Target> found =
        all.stream()
            .filter(each -> each.name().equals(text) || each.address().equals(text))
            .toList();
    if (found.isEmpty()) {
      List<String> names = all.stream().map(Target::name).toList();
      throw new UnknownNameException(
          "unknown peer '" + text + "'" + Suggestions.nearest(text, names));
    }
    if (found.stream().map(Target::protocol).distinct().count() > 1) {
      throw new BadInputException(text + " has both BGP and PCEP: give the protocol");
    }
    List<String> names = found.stream().map(Target::name).toList();
    if (names.size() > 1 && !names.contains(text)) {
      throw new BadInputException(text + ": name one of " + String.join(", ", names));
    }
    return found.get(Math.max(0, names.indexOf(text)));
  }
}
