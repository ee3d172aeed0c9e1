package io.catsteer.pce;

import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.path.detnet.Flow;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import org.jspecify.annotations.Nullable;

/** What a request asks for, or what a reported LSP stands for, in the terms of the topology. */
record PathRequest(Node source, DataPlane plane, Limits limits, Target target) {
  /** Where the path is to lead. */
  sealed interface Target {}

  record ToNode(Node destination) implements Target {}

  /** The {@code id} is the CS-ID as the PCC wrote it, or else the service's own. */
  record ToService(Service service, CatsId id) implements Target {}

  /**
   * A deterministic flow.
   *
   * @param plspId zero if it came without an LSP object
   */
  record Bounded(
      Node destination, Flow flow, BliType type, @Nullable TrafficModel model, int plspId)
      implements Target {
    /** One flow may have several LSPs, each with a reservation of its own. */
    boolean isSameFlow(Bounded other) {
      return model != null
          && other.model != null
          && model.trafficId() == other.model.trafficId()
          && (plspId == 0 || other.plspId == 0 || plspId == other.plspId)
          && destination.name().equals(other.destination.name());
    }
  }
}
