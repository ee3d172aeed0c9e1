package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Rro;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells whose account the answer to a request for a flow goes into. */
final class FlowOwners {
  private FlowOwners() {}

  /** A request for an LSP that is there may use what that has, since it will take its place. */
  static Reservation.Owner of(PccPeer peer, Message message, PathRequest request) {
    return Optional.ofNullable(peer.table.numbered(Replies.plspId(message)))
        .or(() -> reoptimised(peer, message, requireNonNull(request.flow())))
        .map(lsp -> lsp.account.owner())
        .orElseGet(
            () ->
                peer.context
                    .reservations()
                    .ownerOf(peer.address(), Replies.plspId(message), request));
  }

  /**
   * With the R flag, the Traffic ID or the RRO names the LSP (RFC 5440 §7.4.1), if only one fits.
   */
  private static Optional<LspEntry> reoptimised(PccPeer peer, Message message, FlowSpec spec) {
    if ((message.get(Rp.class).flags() & Rp.REOPTIMISE) == 0) {
      return Optional.empty();
    }
    Optional<List<Sid>> recorded = message.first(Rro.class).map(rro -> new Ero(rro.hops()).sids());
    List<LspEntry> matches = new ArrayList<>();
    for (LspEntry lsp : peer.table.all()) {
      FlowSpec its = lsp.account.spec();
      if (its != null
          && recorded.map(sids -> LspPath.same(sids, lsp.sids())).orElse(true)
          && (its.hasTrafficIdOf(spec)
              || (recorded.isPresent() && (its.model() == null || spec.model() == null)))) {
        matches.add(lsp);
      }
    }
    return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
  }
}
