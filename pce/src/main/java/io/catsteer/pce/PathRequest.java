package io.catsteer.pce;

import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * What a request asks for, or what a reported LSP stands for, in the terms of the topology.
 *
 * @param flow null unless its latency is to be bounded
 * @param disjoint its disjoint association, if it has one
 */
record PathRequest(
    Node source,
    DataPlane plane,
    Limits limits,
    Target target,
    @Nullable FlowSpec flow,
    @Nullable Association disjoint) {
  /** Where the path is to lead. */
  sealed interface Target {}

  record ToNode(Node destination) implements Target {}

  /** The {@code id} is the CS-ID as the PCC wrote it, or else the service's own. */
  record ToService(Service service, CatsId id) implements Target {
    /** Returns the IDs of an instance, both in the width that the PCC used. */
    CsId ids(Instance instance) throws Refusal {
      CatsId csciId = instance.csciId();
      if (csciId.length() < id.length()) {
        csciId = CatsId.parse(csciId.toString(), DataPlane.SRV6);
      } else if (csciId.length() > id.length()) {
        csciId = narrowest(csciId);
      }
      if (csciId.length() != id.length()) {
        throw new Refusal(
            "the CSCI-ID " + csciId + " does not fit the 4 octets of the request's CS-ID");
      }
      return new CsId(id, csciId);
    }

    /** Undoes the widening of a number or an IPv4 address. */
    static CatsId narrowest(CatsId id) {
      IpAddress tail = IpAddress.ipv4((int) id.bits().low());
      boolean widened =
          id.bits().equals(tail.toIpv6()) || id.bits().equals(IpAddress.ipv6(0, tail.low()));
      return widened ? new CatsId(tail) : id;
    }
  }

  @Nullable Service service() {
    return target instanceof ToService to ? to.service() : null;
  }

  /** Returns the flags of its disjoint association. */
  int disjointness() {
    return disjoint == null ? 0 : DisjointGroups.flags(disjoint);
  }
}
