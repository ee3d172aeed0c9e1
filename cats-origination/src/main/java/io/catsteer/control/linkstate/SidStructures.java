package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.EndpointBehavior;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.path.MicroSids;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.math.BigInteger;
import java.util.List;

/** An SRv6 SID's structure in BGP-LS (RFC 9514 §8). */
final class SidStructures {
  private static final int BITS = 128;

  private SidStructures() {}

  /**
   * Returns a SID with the structure that is among {@code tlvs}, if a valid one is.
   *
   * <p>A uSID's argument is all that follows its function (RFC 9800 §6.1). Routers also announce
   * the lengths of the locator instead: no argument, and for uN a function that it does not have.
   */
  static Srv6Sid read(IpAddress address, EndpointBehavior endpoint, Tlvs tlvs, ImportNotes notes) {
    List<Integer> lengths = tlvs.first(TlvTypes.SID_STRUCTURE).orElse(List.of());
    int total = lengths.stream().mapToInt(length -> length).sum();
    boolean micro = MicroSids.isNextCsid(endpoint.behavior());
    if (lengths.size() != 4 || total == 0 || total > BITS) {
      if (micro) {
        notes.add("uSID not packed, as it has no valid structure", address.toString());
      }
      return new Srv6Sid(address, null);
    }
    int locator = lengths.get(0) + lengths.get(1);
    int function = lengths.get(2);
    int argument = lengths.get(3);
    if (micro && argument == 0) {
      boolean isLocator =
          new BigInteger(1, address.toByteArray()).getLowestSetBit() >= BITS - locator;
      function = isLocator ? 0 : function;
      argument = BITS - locator - function;
    }
    return new Srv6Sid(
        address,
        new SidStructure(endpoint.behavior(), lengths.get(0), lengths.get(1), function, argument));
  }

  /**
   * A uA that announces no argument is invalid (RFC 9800 §6.1), and nothing says how many bits its
   * router shifts out. FRR on Linux shifts too few, which loses the packet.
   */
  static boolean isSafeAdjacency(
      IpAddress address, EndpointBehavior endpoint, Tlvs tlvs, ImportNotes notes) {
    List<Integer> lengths = tlvs.first(TlvTypes.SID_STRUCTURE).orElse(List.of());
    if (MicroSids.isNextCsid(endpoint.behavior()) && lengths.size() == 4 && lengths.get(3) == 0) {
      notes.add("uA left out, as its argument length is zero", address.toString());
      return false;
    }
    return true;
  }

  static boolean isMicro(Srv6Sid sid) {
    return sid.structure() != null && MicroSids.isNextCsid(sid.structure().behavior());
  }

  static EndpointBehavior behavior(Srv6Sid sid, int otherwise) {
    return new EndpointBehavior(
        sid.structure() == null ? otherwise : sid.structure().behavior(), 0, 0);
  }

  static Tlvs write(Srv6Sid sid) {
    SidStructure parts = sid.structure();
    return parts == null
        ? Tlvs.NONE
        : Tlvs.of(
            TlvTypes.SID_STRUCTURE.of(
                List.of(parts.block(), parts.node(), parts.function(), parts.argument())));
  }
}
