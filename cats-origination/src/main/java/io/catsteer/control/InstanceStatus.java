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
 * @param meanShare its part of the traffic, if every headend had as much
 */
public record InstanceStatus(
    Instance instance, Site site, @Nullable ReceivedReport received, double meanShare) {

  static List<InstanceStatus> of(ServiceState state) {
    List<Ingress> ingresses = state.policies.ingresses();
    List<InstanceStatus> statuses = new ArrayList<>();
    for (Site site : state.instances.sites()) {
      int index = statuses.size();
      double share = 0;
      for (Ingress ingress : ingresses) {
        share += ingress.split().share(index) / ingresses.size();
      }
      Instance instance = state.service.instances().get(index);
      statuses.add(new InstanceStatus(instance, site, state.instances.get(index).last(), share));
    }
    return statuses;
  }
}
