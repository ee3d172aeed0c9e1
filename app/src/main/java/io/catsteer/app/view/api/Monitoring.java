package io.catsteer.app.view.api;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.Json;
import io.catsteer.forwarder.Forwarder;
import io.catsteer.pce.Pce;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.concurrent.CompletionStage;

/** Health, and metrics for Prometheus. */
final class Monitoring {
  private static final int HEALTH_SECONDS = 10;

  private final Daemon daemon;
  private final PrometheusMeterRegistry lasting =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  Monitoring(Daemon daemon) {
    this.daemon = daemon;
    Timer decisions =
        Timer.builder("catsteer.decision")
            .description("Time for a run of the control loop that changed a path")
            .serviceLevelObjectives(
                Duration.ofMillis(1),
                Duration.ofMillis(10),
                Duration.ofMillis(100),
                Duration.ofSeconds(1))
            .register(lasting);
    daemon.thread().onRun(nanos -> decisions.record(nanos, NANOSECONDS));
    new JvmMemoryMetrics().bindTo(lasting);
  }

  /** The daemon is healthy while its control thread answers, whatever its peers do. */
  CompletionStage<Reply> health() {
    Reply stuck = Reply.json(503, Json.object().put("error", "the control thread does not answer"));
    return daemon
        .thread()
        .read(loop -> Reply.json(Json.object().put("status", "ok")))
        .completeOnTimeout(stuck, HEALTH_SECONDS, SECONDS);
  }

  /** Peers and instances come and go, so their meters are made anew for each scrape. */
  CompletionStage<Reply> metrics(Request request) {
    return request.offLoopReply(
        () -> {
          PrometheusMeterRegistry snapshot = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
          BgpPart bgp = daemon.bgp();
          if (bgp != null) {
            BgpMeters.add(snapshot, bgp, daemon.unconfirmed().counts());
          }
          Pce pce = daemon.pce();
          if (pce != null) {
            PceMeters.add(snapshot, daemon, pce);
          }
          Forwarder forwarder = daemon.forwarder();
          if (forwarder != null) {
            ForwarderViews.addMeters(snapshot, forwarder);
          }
          ServiceMeters.add(snapshot, daemon);
          DaemonMeters.add(snapshot, daemon);
          String text = snapshot.scrape() + lasting.scrape();
          snapshot.close();
          return new Reply(200, "text/plain; version=0.0.4; charset=utf-8", Buffer.buffer(text));
        });
  }
}
