package io.catsteer.app.daemon;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.catsteer.app.input.config.BgpSettings;
import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.message.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the headend's policy table on a thread of its own, and tells subscribers of its changes
 * there. So a long computation on the control thread delays no received path.
 */
public final class HeadendTable implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HeadendTable.class);

  /** It drops what comes after {@link #close}. */
  private final ExecutorService thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          new ThreadFactoryBuilder().setNameFormat("headend").setDaemon(true).build(),
          new ThreadPoolExecutor.DiscardPolicy());

  private final List<Consumer<List<Policy>>> subscribers = new ArrayList<>();
  private final Headend headend;

  HeadendTable(BgpSettings settings) {
    headend =
        new Headend(settings.speaker(), settings.ignoreUnknownSubTlvs(), thread, this::publish);
  }

  Headend headend() {
    return headend;
  }

  /**
   * Gives the subscriber the whole table, and from then on the policies that change. One that is
   * gone has no candidates.
   */
  public void subscribe(Consumer<List<Policy>> subscriber) {
    thread.execute(
        () -> {
          subscribers.add(subscriber);
          guard(() -> subscriber.accept(headend.policies()));
        });
  }

  /** Returns a listener that passes all it hears to another on the table's thread. */
  BgpListener onThread(BgpListener listener) {
    return new BgpListener() {
      @Override
      public void routesChanged(List<RouteChange> changes) {
        run(() -> listener.routesChanged(changes));
      }

      @Override
      public void peerUp(PeerConfig peer) {
        run(() -> listener.peerUp(peer));
      }

      @Override
      public void peerDown(PeerConfig peer, String reason) {
        run(() -> listener.peerDown(peer, reason));
      }

      @Override
      public void endOfRib(PeerConfig peer, Family family) {
        run(() -> listener.endOfRib(peer, family));
      }
    };
  }

  private void run(Runnable call) {
    thread.execute(() -> guard(call));
  }

  private void publish(List<Policy> changed) {
    subscribers.forEach(subscriber -> guard(() -> subscriber.accept(changed)));
  }

  private static void guard(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      LOG.error("a subscriber of the headend's table failed", e);
    }
  }

  @Override
  public void close() {
    thread.shutdown();
  }
}
