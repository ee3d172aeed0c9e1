package io.catsteer.bgp.linkstate;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a link-state route is about (RFC 9552 §5.2).
 *
 * @param protocol where it was learnt, such as {@link #ISIS_LEVEL_2}
 * @param instance tells IGP instances apart
 * @param descriptors in ascending order of code
 */
public record LinkStateNlri(Kind kind, int protocol, long instance, Tlvs descriptors) {
  public static final int ISIS_LEVEL_1 = 1;
  public static final int ISIS_LEVEL_2 = 2;
  public static final int OSPF_V2 = 3;
  public static final int OSPF_V3 = 6;

  /** The type, length, protocol and instance. */
  private static final int HEADER = 13;

  /** The NLRI types that have descriptors. */
  public enum Kind {
    NODE(1),
    LINK(2),
    IPV4_PREFIX(3),
    IPV6_PREFIX(4),
    SR_POLICY(5),
    SRV6_SID(6);

    private final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  public LinkStateNlri {
    checkArgument(protocol >>> 8 == 0, "protocol %s is outside 0 to 255", protocol);
  }

  /** Reads an NLRI of the link-state family. One of an unknown type is refused, being opaque. */
  public static LinkStateNlri decode(Nlri nlri) throws LinkStateFormatException {
    ByteBuf in = Unpooled.wrappedBuffer(nlri.octets().toByteArray());
    int code = in.readUnsignedShort();
    Kind kind =
        Stream.of(Kind.values())
            .filter(known -> known.code == code)
            .findFirst()
            .orElseThrow(() -> new LinkStateFormatException("NLRI type " + code + " is unknown"));
    if (nlri.length() < HEADER) {
      throw new LinkStateFormatException("the NLRI is cut short");
    }
    return new LinkStateNlri(
        kind, in.skipBytes(2).readUnsignedByte(), in.readLong(), Tlvs.read(in));
  }

  /** Tells whether an NLRI is of a kind, without reading the rest of it. */
  public static boolean is(Kind kind, Nlri nlri) {
    return Unpooled.wrappedBuffer(nlri.octets().toByteArray()).getUnsignedShort(0) == kind.code;
  }

  public Nlri encode() {
    ByteBuf out = Unpooled.buffer().writeShort(kind.code).writeZero(2);
    descriptors.write(out.writeByte(protocol).writeLong(instance));
    out.setShort(2, out.readableBytes() - 4);
    return Nlri.linkState(Formats.octets(out, out.readableBytes()));
  }

  public boolean isIsis() {
    return protocol == ISIS_LEVEL_1 || protocol == ISIS_LEVEL_2;
  }

  /** Returns the prefix of a prefix NLRI, if it is well formed (RFC 9552 §5.2.3.2). */
  public Optional<Prefix> prefix() {
    if (kind != Kind.IPV4_PREFIX && kind != Kind.IPV6_PREFIX) {
      return Optional.empty();
    }
    return descriptors.first(TlvTypes.REACHABILITY).flatMap(this::prefix);
  }

  private Optional<Prefix> prefix(Octets value) {
    byte[] wire = value.toByteArray();
    byte[] address = new byte[kind == Kind.IPV4_PREFIX ? 4 : 16];
    int bits = wire.length == 0 ? 0 : Byte.toUnsignedInt(wire[0]);
    int octets = (bits + 7) / 8;
    if (octets > address.length || wire.length != 1 + octets) {
      return Optional.empty();
    }
    System.arraycopy(wire, 1, address, 0, octets);
    if (bits % 8 != 0) {
      address[octets - 1] &= (byte) (0xFF00 >> (bits % 8));
    }
    return Optional.of(new Prefix(IpAddress.of(address), bits));
  }
}
