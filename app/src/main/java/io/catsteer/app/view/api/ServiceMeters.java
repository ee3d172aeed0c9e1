package io.catsteer.app.view.api;

import static io.catsteer.app.view.api.Meters.counter;
import static io.catsteer.app.view.api.Meters.gauge;

import io.catsteer.app.daemon.Daemon;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.InstanceStatus;
import io.catsteer.control.Journal;
import io.catsteer.path.select.Site;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;

/** The metrics of the control loop and its services. */
final class ServiceMeters {
  private ServiceMeters() {}

  static void add(MeterRegistry to, Daemon daemon) {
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
    gauge(
        to,
        "headends",
        "Headends that are in the topology",
        Tags.empty(),
        daemon.thread().read(owned -> owned.headends().size()).join());
    for (ServiceStatus each : ServiceStatus.all(daemon.thread())) {
      Tags tags = Tags.of("service", each.name());
      gauge(
          to,
          "headends.without.path",
          "Headends that have no path for it",
          tags,
          each.coverage().withoutPath());
      each.instances().forEach(status -> addInstance(to, each.name(), status, loop.now()));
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
        status.standing() == Site.Standing.AVAILABLE ? 1 : 0);
    if (status.instance().scraped()) {
      gauge(
          to,
          "instance.scrape.failing",
          "Whether its last scrape failed",
          tags,
          status.scrapeError() == null ? 0 : 1);
    }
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
}
