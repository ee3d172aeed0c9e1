package io.catsteer.pce;

import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.Decision;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.intent.Pcc;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PccStatus;
import io.catsteer.pcep.PcepListener;
import io.catsteer.pcep.PcepServer;
import io.catsteer.pcep.PcepSession;
import io.catsteer.pcep.message.Message;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.TransportException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The PCE. Unless a method says otherwise, it belongs to the control thread. */
public final class Pce implements DecisionListener, AutoCloseable {

  private final ControlThread thread;
  private final ControlLoop loop;
  private final Reservations reservations;
  private final Solver solver;
  private final Responder responder;
  private final Map<IpAddress, PccPeer> peers = new TreeMap<>();
  private final Set<PccPeer> toReconcile = new LinkedHashSet<>();
  private final Queue<Runnable> requests = new ArrayDeque<>();
  private final Map<IpAddress, Map<String, Decision>> decisions = new HashMap<>();
  private final PcepServer server;
  private PceSettings settings;
  private boolean ready;
  private long revision = -1;

  /**
   * Starts to listen, from any thread but the control thread.
   *
   * @throws TransportException if the address or a protection cannot be had
   */
  public Pce(PceSettings settings, ControlThread thread) {
    this.settings = settings;
    this.thread = thread;
    loop = thread.loop();
    reservations = new Reservations(loop::now);
    solver = new Solver(loop, reservations);
    responder = new Responder(solver);
    server = PcepServer.start(settings.listen(), settings.sessions(), thread, new Events());
  }

  /** Any thread may ask. */
  public InetSocketAddress address() {
    return server.address();
  }

  /** Any thread may ask, but it waits for the sessions' event loop. */
  public List<PccStatus> pccs() {
    return server.pccs();
  }

  /** Says that the loop has the topology and the services. Until then no LSP is touched. */
  public void inputsAreIn() {
    ready = true;
    toReconcile.addAll(peers.values());
  }

  /** Takes all but a new address to listen on. Sessions whose Open would be the same stay up. */
  public void reconfigure(PceSettings next) {
    if (next.equals(settings)) {
      return;
    }
    settings = next;
    server.reconfigure(next.sessions());
    for (PccPeer peer : List.copyOf(peers.values())) {
      next.client(peer.address()).ifPresentOrElse(client -> admit(peer, client), () -> drop(peer));
    }
  }

  /** Returns the LSPs that PCCs have reported, and those that headends are to have. */
  public List<LspStatus> lsps() {
    return peers.values().stream()
        .flatMap(peer -> peer.table.all().stream().map(lsp -> LspStatus.of(peer, lsp)))
        .toList();
  }

  /** Counts since the start, and of now. */
  public record Figures(long paths, long noPaths, int lsps, int reservations) {}

  public Figures figures() {
    return new Figures(
        responder.paths(),
        responder.noPaths(),
        peers.values().stream().mapToInt(peer -> peer.table.all().size()).sum(),
        reservations.count());
  }

  @Override
  public void decided(Decision decision) {
    change(decision, byService -> byService.put(decision.service().name(), decision));
  }

  @Override
  public void revoked(Decision decision) {
    change(decision, byService -> byService.remove(decision.service().name()));
  }

  private void change(Decision decision, Consumer<Map<String, Decision>> change) {
    Pcc pcc = decision.headend().pcc();
    if (pcc != null) {
      change.accept(decisions.computeIfAbsent(pcc.address(), unused -> new LinkedHashMap<>()));
      Optional.ofNullable(peers.get(pcc.address())).ifPresent(toReconcile::add);
    }
  }

  /** Reported flows are counted before any new one is admitted. */
  @Override
  public void settled() {
    if (loop.revision() != revision) {
      revision = loop.revision();
      toReconcile.addAll(peers.values());
    }
    List<PccPeer> due = ready ? List.copyOf(toReconcile) : List.of();
    toReconcile.clear();
    due.forEach(this::account);
    for (PccPeer peer : due) {
      if (peer.table.isSynchronised() && peer.can(Capabilities.Mode.UPDATES)) {
        new Initiator(peer, settings)
            .run(decisions.getOrDefault(peer.address(), Map.of()).values());
        new Delegations(peer, reader(peer), solver, loop, () -> toReconcile.add(peer)).run();
      }
    }
    while (!requests.isEmpty()) {
      requests.remove().run();
    }
  }

  private void account(PccPeer peer) {
    new Accountant(peer, reader(peer), reservations, loop.topology()).run();
  }

  private void answer(PccPeer peer, Message request) {
    if (peers.get(peer.address()) != peer) {
      return;
    }
    if (ready) {
      responder.answer(peer, request, reader(peer), settings.reservationTime());
    } else {
      responder.putOff(peer, request);
    }
  }

  private PathRequestReader reader(PccPeer peer) {
    return new PathRequestReader(loop, settings, peer);
  }

  private void admit(PccPeer peer, PceSettings.Client client) {
    peer.client = client;
    if (peer.can(Capabilities.Mode.INSTANTIATION)) {
      loop.limitDepths(peer.address(), peer.depths());
    }
    toReconcile.add(peer);
  }

  /** The routers go on forwarding, so what their LSPs have reserved stays for a while. */
  private void drop(PccPeer peer) {
    peers.remove(peer.address());
    if (toReconcile.remove(peer) && ready) {
      account(peer);
    }
    for (LspEntry lsp : peer.table.all()) {
      lsp.detach(loop);
      if (lsp.reservation != null) {
        reservations.orphan(lsp.reservation, settings.stateTimeout());
      }
    }
  }

  private void forget(LspEntry lsp) {
    lsp.detach(loop);
    reservations.release(lsp);
  }

  /** Call it from another thread. PCCs keep their LSPs until their own timers run out. */
  @Override
  public void close() {
    server.close();
  }

  private final class Events implements PcepListener {
    @Override
    public void up(PcepSession session) {
      settings
          .client(session.peer())
          .ifPresent(
              client -> {
                PccPeer peer =
                    new PccPeer(
                        session,
                        client,
                        Pce.this::forget,
                        (delay, task) -> later(session, delay, task));
                peers.put(session.peer(), peer);
                admit(peer, client);
              });
    }

    private void later(PcepSession session, Duration delay, Runnable task) {
      thread.executeAt(
          loop.now() + delay.toMillis(),
          () ->
              peerOf(session)
                  .ifPresent(
                      peer -> {
                        task.run();
                        toReconcile.add(peer);
                      }));
    }

    @Override
    public void received(PcepSession session, Message message) {
      peerOf(session)
          .ifPresent(
              peer -> {
                switch (message.type()) {
                  case REQUEST -> requests.add(() -> answer(peer, message));
                  case REPORT -> {
                    peer.table.report(message);
                    toReconcile.add(peer);
                  }
                  case ERROR -> {
                    peer.pendingRequests.error(message, peer.table);
                    toReconcile.add(peer);
                  }
                  // A request is answered before a notification could cancel it.
                  default -> {}
                }
              });
    }

    @Override
    public void down(PcepSession session, String reason) {
      peerOf(session).ifPresent(Pce.this::drop);
    }

    private Optional<PccPeer> peerOf(PcepSession session) {
      return Optional.ofNullable(peers.get(session.peer()))
          .filter(peer -> peer.session.equals(session));
    }
  }
}
