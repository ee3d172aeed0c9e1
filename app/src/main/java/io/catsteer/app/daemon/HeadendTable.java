package io.catsteer.app.daemon;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.catsteer.app.input.config.BgpSettings;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.headend.Policy;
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
          tell(subscriber, headend.policies());
        });
  }

  private void publish(List<Policy> changed) {
    subscribers.forEach(subscriber -> tell(subscriber, changed));
  }

  private static void tell(Consumer<List<Policy>> subscriber, List<Policy> policies) {
    try {
      subscriber.accept(policies);
    } catch (RuntimeException e) {
      LOG.error("a subscriber of the headend's table failed", e);
    }
  }

  @Override
  public void close() {
    thread.shutdown();
  }
}
