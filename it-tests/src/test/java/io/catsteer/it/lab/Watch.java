package io.catsteer.it.lab;

import com.google.common.util.concurrent.Uninterruptibles;
import io.catsteer.it.lab.Layout.Anycast;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** Sends requests at a steady rate, each on a new connection, and prints who answered how soon. */
final class Watch {
  private static final int REQUESTS_A_SECOND = 25;
  private static final int SECONDS_A_LINE = 2;
  private static final int MOST_AT_ONCE = 200;
  private static final String FAILED = "failed";

  private final Lab lab;
  private final Namespace client;
  private final Anycast service;
  private final Semaphore room = new Semaphore(MOST_AT_ONCE);
  private final Map<String, LongSummaryStatistics> milliseconds = new HashMap<>();

  Watch(Lab lab, Namespace client, Anycast service) {
    this.lab = lab;
    this.client = client;
    this.service = service;
  }

  void show(int seconds, PrintWriter out) {
    out.print("    ");
    lab.sites.keySet().forEach(site -> out.printf(" | %-21s", site));
    out.println(" |\ntime" + " | load  answers    mean".repeat(lab.sites.size()) + " | failed");
    ExecutorService threads = Executors.newCachedThreadPool();
    long start = System.nanoTime();
    for (int sent = 1; sent <= seconds * REQUESTS_A_SECOND; sent++) {
      room.acquireUninterruptibly();
      threads.execute(this::request);
      long due = start + sent * Duration.ofSeconds(1).toNanos() / REQUESTS_A_SECOND;
      Uninterruptibles.sleepUninterruptibly(Duration.ofNanos(due - System.nanoTime()));
      if (sent % (SECONDS_A_LINE * REQUESTS_A_SECOND) == 0 || sent == seconds * REQUESTS_A_SECOND) {
        out.println(line(sent / REQUESTS_A_SECOND));
      }
    }
    threads.shutdown();
  }

  private void request() {
    long start = System.nanoTime();
    String site;
    try {
      site = Flow.once(client, service, "/work");
    } catch (UncheckedIOException e) {
      site = FAILED;
    } finally {
      room.release();
    }
    record(site, Duration.ofNanos(System.nanoTime() - start).toMillis());
  }

  private synchronized void record(String site, long time) {
    of(site).accept(time);
  }

  private synchronized String line(int second) {
    StringBuilder line = new StringBuilder("%3ds".formatted(second));
    for (Site site : lab.sites.values()) {
      LongSummaryStatistics times = of(site.name());
      String mean = times.getCount() == 0 ? "-" : Math.round(times.getAverage()) + " ms";
      line.append(
          String.format(Locale.ROOT, " | %4.2f %7d %8s", site.load(), times.getCount(), mean));
    }
    line.append(" | %6d".formatted(of(FAILED).getCount()));
    milliseconds.clear();
    return line.toString();
  }

  private LongSummaryStatistics of(String site) {
    return milliseconds.computeIfAbsent(site, name -> new LongSummaryStatistics());
  }
}
