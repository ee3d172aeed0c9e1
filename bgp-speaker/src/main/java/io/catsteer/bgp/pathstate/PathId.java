package io.catsteer.bgp.pathstate;

import io.catsteer.bgp.headend.Originator;
import io.catsteer.bgp.linkstate.LinkStateFormatException;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Optional;

/**
 * The candidate path that a report is about (RFC 9857 §3, §4).
 *
 * @param headendAs 0 where a PCE reports for a headend whose AS it does not know
 * @param headend its BGP identifier, or without one its IPv4 or IPv6 router ID
 * @param protocolOrigin how the path came to the headend, such as {@link #BGP}
 * @param path the color and endpoint, with the discriminator as the distinguisher
 */
public record PathId(
    long headendAs,
    IpAddress headend,
    int protocolOrigin,
    SrPolicyNlri path,
    Originator originator) {
  /** The protocol origin of a BGP SR Policy, when the headend itself reports it. */
  public static final int BGP = 2;

  private static final int BGP_THROUGH_PCE = 20;
  private static final int SEGMENT_ROUTING = 9;
  private static final int BGP_ROUTER_ID = 516;
  private static final int DESCRIPTOR = 554;
  private static final int IPV6_ROUTER_ID = 1029;
  private static final int IPV6_ENDPOINT = 0x80;
  private static final int IPV6_ORIGINATOR = 0x40;

  /** Gives nothing for any other route, or for one that lacks a sound headend or descriptor. */
  public static Optional<PathId> of(Nlri wire) {
    if (!wire.isPathReport()) {
      return Optional.empty();
    }
    Tlvs descriptors;
    try {
      descriptors = LinkStateNlri.decode(wire).descriptors();
    } catch (LinkStateFormatException e) {
      return Optional.empty();
    }
    Tlvs node = descriptors.first(TlvTypes.LOCAL_NODE).orElse(Tlvs.NONE);
    long as = node.first(TlvTypes.AS).orElse(0L);
    return first(node, BGP_ROUTER_ID, in -> Wire.address(in, false))
        .or(() -> node.first(TlvTypes.IPV4_ROUTER_ID))
        .or(() -> first(node, IPV6_ROUTER_ID, in -> Wire.address(in, true)))
        .flatMap(headend -> first(descriptors, DESCRIPTOR, in -> read(as, headend, in)));
  }

  private static <T> Optional<T> first(Tlvs tlvs, int code, Wire.Reader<T> reader) {
    return tlvs.list().stream()
        .filter(tlv -> tlv.code() == code)
        .findFirst()
        .flatMap(tlv -> Wire.read(tlv, reader));
  }

  private static PathId read(long as, IpAddress headend, ByteBuf in) {
    int origin = in.readUnsignedByte();
    int flags = in.readUnsignedByte();
    IpAddress endpoint = Wire.address(in.skipBytes(2), (flags & IPV6_ENDPOINT) != 0);
    long color = in.readUnsignedInt();
    Originator originator =
        new Originator(in.readUnsignedInt(), Wire.address(in, (flags & IPV6_ORIGINATOR) != 0));
    return new PathId(
        as, headend, origin, new SrPolicyNlri(in.readUnsignedInt(), color, endpoint), originator);
  }

  public boolean cameByBgp() {
    return protocolOrigin == BGP || protocolOrigin == BGP_THROUGH_PCE;
  }

  /** Returns the NLRI as the headend itself sends it (RFC 9857 §3.1). */
  public Nlri toNlri() {
    Octets id = Octets.of(headend.toByteArray());
    Tlv as = TlvTypes.AS.of(headendAs);
    Tlvs node =
        headend.isIpv6()
            ? Tlvs.of(as, new Tlv(IPV6_ROUTER_ID, id))
            : Tlvs.of(as, new Tlv(BGP_ROUTER_ID, id), TlvTypes.IPV4_ROUTER_ID.of(headend));
    ByteBuf out = Unpooled.buffer().writeByte(protocolOrigin);
    out.writeByte(
        (path.endpoint().isIpv6() ? IPV6_ENDPOINT : 0)
            | (originator.address().isIpv6() ? IPV6_ORIGINATOR : 0));
    out.writeZero(2).writeBytes(path.endpoint().toByteArray()).writeInt((int) path.color());
    out.writeInt((int) originator.as()).writeBytes(originator.address().toByteArray());
    out.writeInt((int) path.distinguisher());
    Tlvs descriptors = Tlvs.of(TlvTypes.LOCAL_NODE.of(node), Wire.tlv(DESCRIPTOR, out));
    return new LinkStateNlri(LinkStateNlri.Kind.SR_POLICY, SEGMENT_ROUTING, 0, descriptors)
        .encode();
  }
}
