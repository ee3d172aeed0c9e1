package io.catsteer.control.pcep;

import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.path.detnet.Flow;
import io.catsteer.pcep.message.BliType;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import org.jspecify.annotations.Nullable;

/** What a request asks for, or what a reported LSP stands for, in the terms of the topology. */
record Ask(Node source, DataPlane plane, Limits limits, Target target) {
  /** Where the path is to lead. */
  sealed interface Target {}

  record ToNode(Node destination) implements Target {}

  /** The {@code id} is the CS-ID as the PCC wrote it, or else the service's own. */
  record ToService(Service service, CatsId id) implements Target {}

  /** A deterministic flow. It has a traffic ID if it came with a traffic model. */
  record Bounded(Node destination, Flow flow, BliType type, @Nullable Integer trafficId)
      implements Target {
    boolean isSameFlow(Bounded other) {
      return trafficId != null
          && trafficId.equals(other.trafficId)
          && destination.name().equals(other.destination.name());
    }
  }
}
