package io.catsteer.control.intent;

import io.catsteer.path.Diversity;
import io.catsteer.path.PathQuery;
import io.catsteer.path.select.SelectionRules;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that runs at several sites, and how to steer traffic to it.
 *
 * @param address its anycast address, if it has one
 * @param linger how long flows may stay on an instance that has lost its weight; zero for not at
 *     all
 */
public record Service(
    String name,
    CatsId csId,
    @Nullable IpAddress address,
    PolicySettings policy,
    PathQuery query,
    SelectionRules selection,
    Damping damping,
    List<Instance> instances,
    Duration linger,
    AllUnavailable whenAllUnavailable,
    Set<Diversity> backupDisjoint) {
  /** What to do when every instance is reported to be unavailable. */
  public enum AllUnavailable {
    WITHDRAW,
    /** Doubts the reports, since a broken health check looks like this, and uses all. */
    KEEP
  }

  public Service {
    instances = List.copyOf(instances);
    backupDisjoint = Set.copyOf(backupDisjoint);
  }

  /** Makes a service that has the defaults of all that is not given here. */
  public Service(
      String name,
      CatsId csId,
      @Nullable IpAddress address,
      PolicySettings policy,
      PathQuery query,
      SelectionRules selection,
      Damping damping,
      List<Instance> instances) {
    this(
        name,
        csId,
        address,
        policy,
        query,
        selection,
        damping,
        instances,
        Duration.ZERO,
        AllUnavailable.WITHDRAW,
        Set.of());
  }

  public Service withInstances(List<Instance> others) {
    return new Service(
        name,
        csId,
        address,
        policy,
        query,
        selection,
        damping,
        others,
        linger,
        whenAllUnavailable,
        backupDisjoint);
  }

  public boolean isSticky() {
    return !linger.isZero();
  }

  /** Returns the place of an instance in {@link #instances}, or -1 if none has this name. */
  public int indexOf(String instance) {
    for (int i = 0; i < instances.size(); i++) {
      if (instances.get(i).name().equals(instance)) {
        return i;
      }
    }
    return -1;
  }
}
