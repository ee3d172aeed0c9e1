package io.catsteer.bgp.pathstate;

import io.catsteer.bgp.linkstate.LinkStateFormatException;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fields that several TLVs of a report have in common. */
final class Wire {
  /** Reads from a buffer that ends where the value does. */
  interface Reader<T> {
    T read(ByteBuf in) throws LinkStateFormatException;
  }

  private Wire() {}

  /** Gives nothing for a value that is too short or too long. */
  static <T> Optional<T> read(Tlv tlv, Reader<T> reader) {
    ByteBuf in = Unpooled.wrappedBuffer(tlv.value().toByteArray());
    try {
      T value = reader.read(in);
      return in.isReadable() ? Optional.empty() : Optional.of(value);
    } catch (LinkStateFormatException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  static Tlv tlv(int code, ByteBuf value) {
    return new Tlv(code, rest(value));
  }

  static Octets rest(ByteBuf in) {
    return Octets.of(bytes(in, in.readableBytes()));
  }

  static Tlvs subTlvs(ByteBuf in) throws LinkStateFormatException {
    return Tlvs.decode(rest(in));
  }

  static byte[] bytes(ByteBuf in, int length) {
    byte[] octets = new byte[length];
    in.readBytes(octets);
    return octets;
  }

  static IpAddress address(ByteBuf in, boolean ipv6) {
    return IpAddress.of(bytes(in, ipv6 ? 16 : 4));
  }

  /** The low 12 bits of a label's field are reserved (RFC 9857 §5.1). */
  static Sid sid(ByteBuf in, DataPlane plane) {
    return plane == DataPlane.SRV6
        ? new Srv6Sid(address(in, true), null)
        : MplsLabel.of(in.readInt() >>> 12);
  }

  /** Writes zeros for a SID that is absent. */
  static void writeSid(@Nullable Sid sid, DataPlane plane, ByteBuf out) {
    if (sid instanceof Srv6Sid srv6) {
      out.writeBytes(srv6.address().toByteArray());
    } else if (sid instanceof MplsLabel label) {
      out.writeInt(label.value() << 12);
    } else {
      out.writeZero(plane == DataPlane.SRV6 ? 16 : 4);
    }
  }

  /**
   * Returns the value alone, with no structure, traffic class or TTL; null for the SRv6 SID of all
   * zeros.
   */
  static @Nullable Sid bare(@Nullable Sid sid) {
    if (sid instanceof Srv6Sid srv6) {
      return srv6.address().isUnspecified() ? null : new Srv6Sid(srv6.address(), null);
    }
    return sid instanceof MplsLabel label ? MplsLabel.of(label.value()) : null;
  }
}
