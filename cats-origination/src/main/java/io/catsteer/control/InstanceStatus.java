package io.catsteer.control;

import io.catsteer.control.intent.Instance;
import io.catsteer.path.select.Ingress;
import io.catsteer.path.select.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instance as it stands now, which may be ahead of the decisions in force.
 *
 * @param site as selection sees it, which also depends on the other instances
 * @param standing by its own reports
 * @param verdict the gravest thing that any source says
 * @param received the report that takes it out if there is one, and else the latest
 * @param scrapeError why its last scrape failed, if it did
 * @param meanShare its part of the traffic, if every headend had as much
 */
public record InstanceStatus(
    Instance instance,
    Site site,
    Site.Standing standing,
    Health verdict,
    HealthMemory health,
    @Nullable ReceivedReport received,
    @Nullable String scrapeError,
    double meanShare) {
  static List<InstanceStatus> of(ServiceState state) {
    List<Ingress> ingresses = state.policies.ingresses();
    List<InstanceStatus> statuses = new ArrayList<>();
    for (Site site : state.instances.sites()) {
      int index = statuses.size();
      double share = 0;
      for (Ingress ingress : ingresses) {
        share += ingress.split().share(index) / ingresses.size();
      }
      InstanceState own = state.instances.get(index);
      statuses.add(
          new InstanceStatus(
              state.service.instances().get(index),
              site,
              own.standing(),
              own.health.verdict(),
              own.health.memory(),
              own.last(),
              own.scrapeError,
              share));
    }
    return statuses;
  }

  /** Returns whether it is said to be back, and must wait because it keeps failing. */
  public boolean isBackingOff() {
    return health.backoff().out() && !verdict.isDown();
  }

  public boolean isOverloaded() {
    return standing == Site.Standing.AVAILABLE && site.load() != null && site.load() >= 1;
  }
}
