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
import java.util.List;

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
}
