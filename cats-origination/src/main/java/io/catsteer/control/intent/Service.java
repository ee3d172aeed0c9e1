package io.catsteer.control.intent;

import io.catsteer.path.PathQuery;
import io.catsteer.path.select.SelectionRules;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that runs at several sites, and how to steer traffic to it.
 *
 * @param address its anycast address, if it has one
 */
public record Service(
    String name,
    CatsId csId,
    @Nullable IpAddress address,
    PolicySettings policy,
    PathQuery query,
    SelectionRules selection,
    Damping damping,
    List<Instance> instances) {

  public Service {
    instances = List.copyOf(instances);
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
