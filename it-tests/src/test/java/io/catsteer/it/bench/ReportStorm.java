package io.catsteer.it.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.locks.LockSupport;

/**
 * A minute of reports with random loads, which keep every service changing at every hold-down. A
 * fifth come one to a request, and the rest in batches.
 */
final class ReportStorm {
  static final int PER_SECOND = 10_000;

  private static final int SECONDS = 60;
  private static final int TICKS_PER_SECOND = 20;
  private static final int SINGLES = PER_SECOND / TICKS_PER_SECOND / 5;

  record Result(double perSecond, double megabytesHalfway, double megabytesAtEnd, int updates) {}

  private final Random random = new Random(1);
  private final int port;
  private final int services;
  private int sent;

  ReportStorm(int port, int services) {
    this.port = port;
    this.services = services;
  }

  Result run(Subject controller, CountingPeer peer) throws IOException {
    List<HttpPipe> pipes = new ArrayList<>();
    try {
      while (pipes.size() <= SINGLES) {
        pipes.add(new HttpPipe(port));
      }
      int routesBefore = peer.routes();
      double halfway = 0;
      long start = System.nanoTime();
      for (int tick = 1; tick <= SECONDS * TICKS_PER_SECOND; tick++) {
        tick(pipes);
        halfway = tick == SECONDS * TICKS_PER_SECOND / 2 ? controller.megabytes() : halfway;
        LockSupport.parkNanos(start + tick * 1_000_000_000L / TICKS_PER_SECOND - System.nanoTime());
      }
      return new Result(
          sent * 1e9 / (double) (System.nanoTime() - start),
          halfway,
          controller.megabytes(),
          peer.routes() - routesBefore);
    } finally {
      for (HttpPipe pipe : pipes) {
        pipe.close();
      }
    }
  }

  private void tick(List<HttpPipe> pipes) throws IOException {
    for (HttpPipe pipe : pipes.subList(1, pipes.size())) {
      pipe.send(
          "PUT",
          "/v1/services/" + service() + "/instances/" + instance() + "/metrics",
          "{" + nextLoad() + "}");
    }
    StringJoiner batch = new StringJoiner(",", "[", "]");
    for (int i = SINGLES; i < PER_SECOND / TICKS_PER_SECOND; i++) {
      batch.add(
          "{\"service\":\""
              + service()
              + "\",\"instance\":\""
              + instance()
              + "\","
              + nextLoad()
              + "}");
    }
    pipes.get(0).send("POST", "/v1/metrics", batch.toString());
    for (HttpPipe pipe : pipes) {
      pipe.receive();
    }
  }

  private String service() {
    return "service-" + (sent % services + 1);
  }

  private String instance() {
    return "site-" + (sent / services % 4 + 1);
  }

  private String nextLoad() {
    sent++;
    return "\"load\":" + random.nextInt(100) / 100.0;
  }
}
