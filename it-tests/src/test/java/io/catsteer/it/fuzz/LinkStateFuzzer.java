package io.catsteer.it.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.catsteer.bgp.linkstate.LinkStateFormatException;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvType;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.linkstate.AffinityMap;
import io.catsteer.control.linkstate.LearntTopology;
import io.catsteer.path.Constraints;
import io.catsteer.path.Link;
import io.catsteer.path.NoPath;
import io.catsteer.path.Node;
import io.catsteer.path.Objective;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathResult;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Octets;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Input: routes, each a length octet and an NLRI's type octet and body, then a length octet and an
 * attribute. Any table must give a topology on which paths can be sought, and what decodes must
 * encode to the same value.
 */
public final class LinkStateFuzzer {
  private LinkStateFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    SortedMap<Nlri, Octets> table = new TreeMap<>();
    ByteBuffer in = ByteBuffer.wrap(input);
    for (byte[] nlri = next(in); nlri.length > 0; nlri = next(in)) {
      ByteBuffer wire = ByteBuffer.allocate(3 + nlri.length).put(1, nlri[0]);
      wire.putShort(2, (short) (nlri.length - 1)).put(4, nlri, 1, nlri.length - 1);
      table.put(Nlri.linkState(Octets.of(wire.array())), Octets.of(next(in)));
    }
    table.forEach(LinkStateFuzzer::checkRoundTrip);

    Topology topology = LearntTopology.of(table, AffinityMap.NONE).topology();
    PathEngine engine = new PathEngine(topology);
    PathQuery query = new PathQuery(DataPlane.MPLS, Objective.DELAY, Constraints.NONE);
    for (Link link : topology.links()) {
      Node from = topology.node(link.from()).orElseThrow();
      PathResult result = engine.tree(from, query, 3).to(topology.node(link.to()).orElseThrow());
      assertFalse(result instanceof NoPath && takesLabel(link, topology));
    }
  }

  private static boolean takesLabel(Link link, Topology topology) {
    return !link.labels().isEmpty()
        && !link.shutdown()
        && !link.unknown().contains(Link.Attribute.IGP_METRIC)
        && link.adjacencies().stream().allMatch(adjacency -> adjacency.plane() == DataPlane.MPLS)
        && topology.node(link.to()).orElseThrow().dataPlanes().contains(DataPlane.MPLS);
  }

  private static void checkRoundTrip(Nlri nlri, Octets attribute) {
    try {
      assertEquals(nlri, LinkStateNlri.decode(nlri).encode());
      Tlvs tlvs = Tlvs.decode(attribute);
      assertEquals(attribute, tlvs.encode());
      tlvs.list().forEach(tlv -> TlvTypes.of(tlv.code()).ifPresent(type -> reread(type, tlv)));
    } catch (LinkStateFormatException e) {
      assertFalse(e.getMessage().isEmpty());
    }
  }

  private static <T> void reread(TlvType<T> type, Tlv tlv) {
    type.read(tlv.value())
        .ifPresent(value -> assertEquals(Optional.of(value), type.read(type.of(value).value())));
  }

  private static byte[] next(ByteBuffer in) {
    int length = in.hasRemaining() ? Byte.toUnsignedInt(in.get()) : 0;
    byte[] field = new byte[Math.min(length, in.remaining())];
    in.get(field);
    return field;
  }
}
