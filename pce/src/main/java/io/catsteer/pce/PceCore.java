package io.catsteer.pce;

import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.intent.Pcc;
import io.catsteer.control.intent.Service;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PcepListener;
import io.catsteer.pcep.PcepSession;
import io.catsteer.pcep.message.Message;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The PCE without its sockets and threads. It belongs to the control thread. */
final class PceCore implements DecisionListener, PcepListener {
  private final PceContext context;
  private final Map<IpAddress, PccPeer> peers = new TreeMap<>();

  /** By PCC, and by the name of the LSP. */
  private final Map<IpAddress, Map<String, Decision>> decisions = new HashMap<>();

  private long revision = -1;

  PceCore(PceSettings settings, ControlLoop loop, PceThreads threads, ReservationStore store) {
    context = new PceContext(settings, loop, threads, store);
  }

  void inputsAreIn() {
    if (!context.isReady()) {
      context.becomeReady();
      peers.values().forEach(PccPeer::start);
      peers.values().forEach(peer -> peer.responder.resume());
    }
  }

  /** Returns whether the settings are new. */
  boolean reconfigure(PceSettings next) {
    if (next.equals(context.settings())) {
      return false;
    }
    context.configure(next);
    for (PccPeer peer : List.copyOf(peers.values())) {
      next.client(peer.address()).ifPresentOrElse(peer::configure, () -> drop(peer));
    }
    return true;
  }

  List<LspStatus> lsps() {
    return entries().map(LspStatus::of).toList();
  }

  Optional<LspStatus> lsp(IpAddress pcc, Service service) {
    String name = LspNames.of(service, context.settings().controllerId());
    return Optional.ofNullable(peers.get(pcc))
        .flatMap(peer -> peer.table.find(name))
        .map(LspStatus::of);
  }

  Pce.Figures figures() {
    return context.figures(peers.values().stream().mapToInt(peer -> peer.table.all().size()).sum());
  }

  private Stream<LspEntry> entries() {
    return peers.values().stream().flatMap(peer -> peer.table.all().stream());
  }

  @Override
  public void decided(Decision decision) {
    change(decision, (byName, name) -> byName.put(name, decision));
  }

  @Override
  public void revoked(Decision decision) {
    change(decision, Map::remove);
  }

  private void change(Decision decision, BiConsumer<Map<String, Decision>, String> change) {
    Pcc pcc = decision.headend().pcc();
    if (pcc != null) {
      String name = LspNames.of(decision.service(), context.settings().controllerId());
      change.accept(decisionsOf(pcc.address()), name);
      PccPeer peer = peers.get(pcc.address());
      if (peer != null && peer.isSteered() && peer.can(Capabilities.Mode.UPDATES)) {
        peer.table.named(name).changed();
      }
    }
  }

  private Map<String, Decision> decisionsOf(IpAddress pcc) {
    return decisions.computeIfAbsent(pcc, unused -> new LinkedHashMap<>());
  }

  @Override
  public void settled() {
    if (context.loop().revision() != revision) {
      revision = context.loop().revision();
      entries().filter(lsp -> !lsp.initiated).forEach(context.agenda()::add);
    }
    context.work();
  }

  @Override
  public void up(PcepSession session) {
    context
        .settings()
        .client(session.peer())
        .ifPresent(
            client -> {
              PccPeer peer = new PccPeer(session, client, context, decisionsOf(session.peer()));
              peers.put(session.peer(), peer);
              peer.configure(client);
            });
  }

  @Override
  public void received(PcepSession session, Message message) {
    peerOf(session)
        .ifPresent(
            peer -> {
              switch (message.type()) {
                case REQUEST -> peer.responder.request(message);
                case REPORT -> peer.table.report(message);
                case ERROR -> peer.orders.error(message, peer.table);
                case NOTIFICATION -> peer.responder.notified(message);
                default -> {}
              }
            });
  }

  @Override
  public void down(PcepSession session, String reason) {
    peerOf(session).ifPresent(this::drop);
  }

  private void drop(PccPeer peer) {
    peers.remove(peer.address());
    peer.stop();
  }

  private Optional<PccPeer> peerOf(PcepSession session) {
    return Optional.ofNullable(peers.get(session.peer()))
        .filter(peer -> peer.session.equals(session));
  }
}
