package io.catsteer.bgp.linkstate;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * An SRv6 End.X SID (RFC 9514 §4).
 *
 * @param neighbor on a LAN, the IGP router ID that it leads to; otherwise null
 */
public record EndXSid(
    EndpointBehavior endpoint, int weight, @Nullable Octets neighbor, IpAddress sid, Tlvs tlvs) {
  static Format<EndXSid> format(int neighborLength) {
    return new Format<>(in -> read(in, neighborLength), (out, sid) -> sid.write(out));
  }

  private static EndXSid read(ByteBuf in, int neighborLength) throws LinkStateFormatException {
    EndpointBehavior endpoint = EndpointBehavior.FORMAT.reader().read(in);
    int weight = in.readUnsignedByte();
    in.skipBytes(1);
    Octets neighbor = neighborLength == 0 ? null : Formats.octets(in, neighborLength);
    return new EndXSid(endpoint, weight, neighbor, Formats.IPV6.reader().read(in), Tlvs.read(in));
  }

  private void write(ByteBuf out) {
    EndpointBehavior.FORMAT.writer().accept(out, endpoint);
    out.writeByte(weight).writeZero(1);
    if (neighbor != null) {
      out.writeBytes(neighbor.toByteArray());
    }
    Formats.IPV6.writer().accept(out, sid);
    tlvs.write(out);
  }
}
