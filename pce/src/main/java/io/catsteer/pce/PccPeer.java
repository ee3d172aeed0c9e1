package io.catsteer.pce;

import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PcepSession;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.LatencyCapability;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A PCC whose session is up. */
final class PccPeer {
  final PcepSession session;
  final LspTable table;
  final PendingRequests pendingRequests;
  PceSettings.Client client;

  /**
   * Starts with no LSPs.
   *
   * @param gone hears of each LSP that the PCC has removed
   * @param timer runs a task later, and then has the LSPs looked at again
   */
  PccPeer(
      PcepSession session,
      PceSettings.Client client,
      Consumer<LspEntry> gone,
      BiConsumer<Duration, Runnable> timer) {
    this.session = session;
    this.client = client;
    pendingRequests = new PendingRequests(session, timer);
    table = new LspTable(session, gone, pendingRequests);
  }

  IpAddress address() {
    return session.peer();
  }

  boolean can(Capabilities.Mode mode) {
    return session.agreed().mode().includes(mode);
  }

  Map<DataPlane, Integer> depths() {
    return PceSettings.depths(client, session.agreed());
  }

  boolean takes(BliType type) {
    LatencyCapability capability = session.agreed().latency();
    return capability != null && capability.covers(type);
  }

  /** Returns the TLVs that mark an LSP as a service's. They go last: FRR reads none after them. */
  List<Tlv> catsTlvs(@Nullable CsId ids) {
    return ids == null || !client.cats() ? List.of() : List.of(ExtendedFlags.CATS, ids);
  }

  Ero ero(LspPath route) {
    return Ero.of(route.sids(), route.ids() != null && client.cats());
  }
}
