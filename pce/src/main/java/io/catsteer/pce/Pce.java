package io.catsteer.pce;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.catsteer.control.ControlThread;
import io.catsteer.control.Decision;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.intent.Service;
import io.catsteer.pcep.PccStatus;
import io.catsteer.pcep.PcepServer;
import io.catsteer.srpolicy.model.IpAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The PCE. Unless a method says otherwise, it belongs to the control thread. */
public final class Pce implements DecisionListener, AutoCloseable {
  private static final Duration LAST_WRITES = Duration.ofSeconds(10);

  private final ExecutorService searches = pool("pce-search", Searcher.Lane.values().length);
  private final ExecutorService writes = pool("pce-store", 1);
  private final PceCore core;
  private final PcepServer server;

  /**
   * Reads the stored reservations and starts to listen, from any thread but the control thread.
   *
   * @throws TransportException if the address or a protection cannot be had
   */
  public Pce(PceSettings settings, ControlThread thread, ReservationStore store) {
    core =
        new PceCore(
            settings,
            thread.loop(),
            new PceThreads(thread, thread::executeAt, searches, writes),
            store);
    server = PcepServer.start(settings.listen(), settings.sessions(), thread, core);
  }

  private static ExecutorService pool(String name, int threads) {
    return new ThreadPoolExecutor(
        threads,
        threads,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        new ThreadFactoryBuilder().setNameFormat(name + "-%d").setDaemon(true).build(),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  /** Any thread may ask. */
  public InetSocketAddress address() {
    return server.address();
  }

  /** Any thread may ask, but it waits for the sessions' event loop. */
  public List<PccStatus> pccs() {
    return server.pccs();
  }

  /** Closes a PCC's session, and returns whether it had one. It waits as {@link #pccs} does. */
  public boolean reset(IpAddress pcc) {
    return server.reset(pcc);
  }

  /** Says that the loop has the topology and the services. Until then no LSP is touched. */
  public void inputsAreIn() {
    core.inputsAreIn();
  }

  /** Takes all but a new address to listen on. Sessions whose Open would be the same stay up. */
  public void reconfigure(PceSettings next) {
    if (core.reconfigure(next)) {
      server.reconfigure(next.sessions());
    }
  }

  /** Returns the LSPs that PCCs have reported, and those that headends are to have. */
  public List<LspStatus> lsps() {
    return core.lsps();
  }

  /**
   * Returns a headend's LSP for a service, unless its PCC has no session that can be programmed.
   */
  public Optional<LspStatus> lsp(IpAddress pcc, Service service) {
    return core.lsp(pcc, service);
  }

  /**
   * Counts since the start, and of now.
   *
   * @param backlog the requests and LSPs that wait for a look, a search or the disk
   */
  public record Figures(long paths, long noPaths, int lsps, int reservations, int backlog) {}

  public Figures figures() {
    return core.figures();
  }

  @Override
  public void decided(Decision decision) {
    core.decided(decision);
  }

  @Override
  public void revoked(Decision decision) {
    core.revoked(decision);
  }

  @Override
  public void settled() {
    core.settled();
  }

  /** Call it from another thread. PCCs keep their LSPs until their own timers run out. */
  @Override
  public void close() {
    server.close();
    searches.shutdownNow();
    MoreExecutors.shutdownAndAwaitTermination(writes, LAST_WRITES);
  }
}
