package io.catsteer.app.view.api;

import static io.catsteer.app.view.api.Meters.counter;
import static io.catsteer.app.view.api.Meters.gauge;

import io.catsteer.app.daemon.Daemon;
import io.catsteer.pce.Pce;
import io.catsteer.pcep.PccStatus;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;

/** The metrics of the PCE. */
final class PceMeters {
  private PceMeters() {}

  static void add(MeterRegistry to, Daemon daemon, Pce pce) {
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
    gauge(
        to,
        "pcep.backlog",
        "Requests and LSPs that wait for the PCE",
        Tags.empty(),
        figures.backlog());
    gauge(to, "pcep.lsps", "LSPs of all PCCs", Tags.empty(), figures.lsps());
    gauge(
        to,
        "pcep.reservations",
        "Deterministic flows that hold a share of the links",
        Tags.empty(),
        figures.reservations());
  }
}
