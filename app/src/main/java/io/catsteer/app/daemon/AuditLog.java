package io.catsteer.app.daemon;

import com.google.common.collect.EvictingQueue;
import com.google.common.collect.Lists;
import io.catsteer.control.Change;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs who changed what, and what moved traffic. Any thread may use it. */
public final class AuditLog {
  private static final Logger CHANGES = LoggerFactory.getLogger("io.catsteer.audit");
  private static final Logger TRAFFIC = LoggerFactory.getLogger("io.catsteer.traffic");
  private static final int KEPT = 200;

  /** One thing that an operator or a script did. */
  public record Entry(Instant at, String who, String what) {}

  private final Queue<Entry> recent = EvictingQueue.create(KEPT);

  public synchronized void record(String who, String what) {
    recent.add(new Entry(Instant.now(), who, what));
    CHANGES.atInfo().addKeyValue("who", who).log("{}: {}", who, what);
  }

  /** Returns the latest entries, newest first. */
  public synchronized List<Entry> recent() {
    return Lists.reverse(List.copyOf(recent));
  }

  static void moved(Change change) {
    TRAFFIC
        .atInfo()
        .addKeyValue("service", change.service())
        .addKeyValue("headends", change.headends())
        .addKeyValue("cause", change.cause())
        .log(
            "{}: new paths at {} {}: {}",
            change.service(),
            change.headends(),
            change.headends() == 1 ? "headend" : "headends",
            change.cause());
  }
}
