package io.catsteer.app.view.api;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.InstanceStatus;
import io.catsteer.control.Journal;
import io.catsteer.path.select.Site;
import io.catsteer.pce.Pce;
import io.catsteer.pcep.PccStatus;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.List;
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
            bgp.speaker().peers().forEach(peer -> addPeer(snapshot, peer));
          }
          Pce pce = daemon.pce();
          if (pce != null) {
            addPce(snapshot, pce);
          }
          addLoop(snapshot);
          String text = snapshot.scrape() + lasting.scrape();
          snapshot.close();
          return new Reply(200, "text/plain; version=0.0.4; charset=utf-8", Buffer.buffer(text));
        });
  }

  private static void addPeer(MeterRegistry to, PeerStatus peer) {
    Tags tags = Tags.of("peer", peer.peer().name());
    gauge(
        to,
        "bgp.session.up",
        "Whether the session is established",
        tags,
        peer.isEstablished() ? 1 : 0);
    counter(to, "bgp.sessions", "Sessions established", tags, peer.sessions());
    gauge(to, "bgp.routes.received", "Routes held from the peer", tags, peer.routesReceived());
    gauge(to, "bgp.routes.sent", "Routes that the peer has from us", tags, peer.routesSent());
    gauge(
        to, "bgp.routes.withheld", "Routes that the peer cannot take", tags, peer.routesWithheld());
    peer.errors()
        .forEach(
            (scope, count) ->
                counter(
                    to,
                    "bgp.errors",
                    "Errors in its messages",
                    tags.and("scope", Keywords.of(scope)),
                    count));
  }

  private void addPce(MeterRegistry to, Pce pce) {
    for (PccStatus pcc : pce.pccs()) {
      Tags tags = Tags.of("peer", pcc.address().toString());
      gauge(to, "pcep.session.up", "Whether the session is up", tags, pcc.agreed() != null ? 1 : 0);
      counter(to, "pcep.sessions", "Sessions established", tags, pcc.sessions());
      counter(to, "pcep.errors", "PCErr messages, either way", tags, pcc.errors());
    }
    Pce.Figures figures = daemon.thread().read(loop -> pce.figures()).join();
    String replies = "Answers to path requests";
    counter(to, "pcep.replies", replies, Tags.of("result", "path"), figures.paths());
    counter(to, "pcep.replies", replies, Tags.of("result", "no-path"), figures.noPaths());
    gauge(to, "pcep.lsps", "LSPs of all PCCs", Tags.empty(), figures.lsps());
    gauge(
        to,
        "pcep.reservations",
        "Deterministic flows that hold a share of the links",
        Tags.empty(),
        figures.reservations());
  }

  private void addLoop(MeterRegistry to) {
    ControlLoop loop = daemon.thread().loop();
    Journal journal = loop.journal();
    counter(
        to,
        "path.changes",
        "Changes of a headend's path for a service",
        Tags.empty(),
        journal.changedPaths());
    counter(
        to,
        "damped.changes",
        "Changes kept back by a hold-down or threshold",
        Tags.empty(),
        journal.dampedChanges());
    for (String service : daemon.thread().read(owned -> List.copyOf(owned.serviceNames())).join()) {
      daemon
          .thread()
          .read(
              owned ->
                  owned.serviceNames().contains(service)
                      ? owned.instances(service)
                      : List.<InstanceStatus>of())
          .join()
          .forEach(status -> addInstance(to, service, status, loop.now()));
    }
  }

  private static void addInstance(
      MeterRegistry to, String service, InstanceStatus status, long now) {
    Tags tags = Tags.of("service", service, "instance_name", status.instance().name());
    Site site = status.site();
    gauge(
        to,
        "instance.available",
        "Whether it is neither unavailable nor silent",
        tags,
        site.standing() == Site.Standing.AVAILABLE ? 1 : 0);
    gauge(to, "instance.share", "Its mean share of a headend's traffic", tags, status.meanShare());
    if (site.load() != null) {
      gauge(to, "instance.load", "Its reported load; 1 is full", tags, site.load());
    }
    if (status.received() != null) {
      gauge(
          to,
          "report.age.seconds",
          "Age of its last report",
          tags,
          (now - status.received().at()) / 1e3);
    }
  }

  private static void gauge(MeterRegistry to, String name, String help, Tags tags, double value) {
    Gauge.builder("catsteer." + name, () -> value).description(help).tags(tags).register(to);
  }

  private static void counter(MeterRegistry to, String name, String help, Tags tags, long count) {
    Counter.builder("catsteer." + name)
        .description(help)
        .tags(tags)
        .register(to)
        .increment((double) count);
  }
}
