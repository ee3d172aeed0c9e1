package io.catsteer.pce;

import io.catsteer.path.Link;
import io.catsteer.path.Topology;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.List;

/** Makes the reservations of a PCC's LSPs match what it has reported of them. */
record Accountant(
    PccPeer peer, PathRequestReader reader, Reservations reservations, Topology topology) {
  void run() {
    for (LspEntry lsp : peer.table.all()) {
      // An update that is under way has its reservation already.
      if (lsp.report != null && lsp.awaited == 0 && !lsp.initiated) {
        follow(lsp);
      }
    }
    if (peer.table.isSynchronised()) {
      reservations.releaseOrphans(peer.address());
    }
  }

  private void follow(LspEntry lsp) {
    if (isResized(lsp)) {
      reservations.release(lsp);
      lsp.flow = null;
    }
    Reservations.Held held = lsp.reservation;
    if (held == null || !LspEntry.same(held.path.sids(), lsp.sids())) {
      reservations.release(lsp);
      held = reservations.claim(peer.address(), lsp);
      lsp.reservation = held;
      if (held != null) {
        lsp.flow = held.flow;
        lsp.note = null;
      } else {
        rebuild(lsp);
      }
    }
    if (lsp.reservation != null && !lsp.reservation.isIntact(topology)) {
      lsp.note = "its path may no longer keep its limits";
    }
  }

  private static boolean isResized(LspEntry lsp) {
    TrafficModel counted = lsp.flow == null ? null : lsp.flow.model();
    return counted != null
        && !lsp.reported().first(TrafficModel.class).orElse(counted).equals(counted);
  }

  /** Works out from the report alone what a flow takes, as after a restart. */
  private void rebuild(LspEntry lsp) {
    if (lsp.flow == null && !FlowReader.isDeterministic(lsp.reported())) {
      return;
    }
    try {
      PathRequest pathRequest = reader.read(lsp.reported());
      PathRequest.Bounded flow =
          lsp.flow == null && pathRequest.target() instanceof PathRequest.Bounded reported
              ? reported
              : lsp.flow;
      lsp.flow = flow;
      if (flow != null && !lsp.sids().isEmpty()) {
        lsp.reservation =
            reservations.restore(
                peer.address(), flow, pathRequest.plane(), links(pathRequest, lsp.sids()));
        lsp.note =
            reservations.isOverbooked(lsp.reservation)
                ? "it was reported on a link that has no room for it"
                : null;
      }
    } catch (Refusal refusal) {
      lsp.note = "nothing is reserved for it: " + refusal.reason();
    }
  }

  private List<Link> links(PathRequest pathRequest, List<Sid> sids) throws Refusal {
    List<Link> links = new ArrayList<>();
    for (Sid sid : sids) {
      String at = links.isEmpty() ? pathRequest.source().name() : links.get(links.size() - 1).to();
      links.add(
          topology.links().stream()
              .filter(
                  link ->
                      link.from().equals(at)
                          && link.queuing() != null
                          && String.valueOf(link.sid(pathRequest.plane())).equals(sid.toString()))
              .findFirst()
              .orElseThrow(() -> new Refusal(sid + " is not the SID of a DetNet link of " + at)));
    }
    return links;
  }
}
