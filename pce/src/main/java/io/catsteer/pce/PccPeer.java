package io.catsteer.pce;

import io.catsteer.control.Decision;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PcepSession;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.LatencyCapability;
import io.catsteer.pcep.message.Tlv.PolicyCapability;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A PCC whose session is up. */
final class PccPeer {
  final PcepSession session;
  final PceContext context;
  final Open open;
  final LspTable table = new LspTable(this);
  final Orders orders;
  final Initiator initiator;
  final Responder responder;
  final PathRequestReader reader = new PathRequestReader(this);
  private PceSettings.Client client;
  private Dialect dialect;
  private boolean up = true;

  /**
   * Starts with no LSPs.
   *
   * @param decisions those of its headend as they stand, by the name of their LSP
   */
  PccPeer(
      PcepSession session,
      PceSettings.Client client,
      PceContext context,
      Map<String, Decision> decisions) {
    this.session = session;
    this.context = context;
    this.client = client;
    open = session.peerOpen().orElseThrow();
    dialect = Dialect.of(client.pcc().dialect(), open);
    orders = new Orders(session);
    initiator = new Initiator(this, decisions);
    responder = new Responder(this, context);
  }

  void configure(PceSettings.Client next) {
    client = next;
    dialect = Dialect.of(next.pcc().dialect(), open);
    if (can(Capabilities.Mode.INSTANTIATION)) {
      context.loop().limitDepths(address(), depths());
    }
    table.all().forEach(context.agenda()::add);
  }

  /**
   * Counts its flows, before any new one is admitted. Once it is synchronised, LSPs are steered.
   */
  void start() {
    if (context.isReady()) {
      table.all().forEach(lsp -> lsp.account.follow());
      table.all().forEach(context.agenda()::add);
    }
    if (isSteered()) {
      context.reservations().forgetUnreported(address());
      context.groups().forgetUnreported(address());
      initiator.start();
    }
  }

  /** The routers go on forwarding, so what their LSPs hold stays for a while. */
  void stop() {
    up = false;
    for (LspEntry lsp : table.all()) {
      lsp.release(true);
      lsp.machine.clear();
    }
    if (can(Capabilities.Mode.UPDATES)) {
      context.reservations().prolongOffers(address());
    }
  }

  boolean isUp() {
    return up;
  }

  boolean isSteered() {
    return up && context.isReady() && table.isSynchronised();
  }

  PceSettings.Client client() {
    return client;
  }

  IpAddress address() {
    return session.peer();
  }

  boolean can(Capabilities.Mode mode) {
    return session.agreed().mode().includes(mode);
  }

  boolean has(Dialect.Trait trait) {
    return dialect.traits().contains(trait);
  }

  /** One that lists the SR Policy association without its capability follows a draft of the RFC. */
  boolean followsRfc9862() {
    return session.agreed().policies() && open.tlv(PolicyCapability.class).isPresent();
  }

  /** Returns how many SIDs it really keeps in each data plane. */
  Map<DataPlane, Integer> depths() {
    Map<DataPlane, Integer> depths = new HashMap<>(session.agreed().depths());
    depths.replaceAll((plane, depth) -> Math.min(depth, dialect.mostSids()));
    return depths;
  }

  boolean takes(BliType type) {
    LatencyCapability capability = session.agreed().latency();
    return capability != null && capability.covers(type);
  }

  /** Returns the TLVs that mark an LSP as a service's. They go last: FRR reads none after them. */
  List<Tlv> catsTlvs(@Nullable CsId ids) {
    return ids == null || !client.cats() ? List.of() : List.of(ExtendedFlags.CATS, ids);
  }

  Ero ero(List<Sid> sids, @Nullable CsId ids) {
    return Ero.of(sids, ids != null && client.cats());
  }
}
