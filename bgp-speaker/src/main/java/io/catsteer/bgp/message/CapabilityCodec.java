package io.catsteer.bgp.message;

import io.catsteer.bgp.message.Capability.EdgeMetadata;
import io.catsteer.bgp.message.Capability.ExtendedMessage;
import io.catsteer.bgp.message.Capability.ExtendedNextHop;
import io.catsteer.bgp.message.Capability.FourOctetAs;
import io.catsteer.bgp.message.Capability.GracefulRestart;
import io.catsteer.bgp.message.Capability.Multiprotocol;
import io.catsteer.bgp.message.Capability.RouteRefresh;
import io.catsteer.bgp.message.Capability.Unknown;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The wire form of one capability. */
final class CapabilityCodec {
  static final int MULTIPROTOCOL = 1;
  private static final int ROUTE_REFRESH = 2;
  private static final int EXTENDED_NEXT_HOP = 5;
  private static final int EXTENDED_MESSAGE = 6;
  private static final int GRACEFUL_RESTART = 64;
  private static final int FOUR_OCTET_AS = 65;
  private static final int EDGE_METADATA = 78;

  private static final int AFI_IPV6 = 2;
  private static final int RESTARTING = 0x8000;
  private static final int PRESERVED = 0x80;
  private static final int ANY_FAMILY = 0x80;

  private CapabilityCodec() {}

  /** Reads a value, and returns null if its length does not suit its code. */
  static @Nullable Capability decode(int code, byte[] in, int from, int to) {
    ByteBuffer value = ByteBuffer.wrap(in, from, to - from);
    Capability unknown = new Unknown(code, Bytes.octets(in, from, to));
    try {
      Capability capability =
          switch (code) {
            case MULTIPROTOCOL ->
                new Multiprotocol(new AfiSafi(value.getChar(), value.getChar() & 0xFF));
            case ROUTE_REFRESH -> new RouteRefresh();
            case EXTENDED_NEXT_HOP -> extendedNextHop(value);
            case EXTENDED_MESSAGE -> new ExtendedMessage();
            case GRACEFUL_RESTART -> gracefulRestart(value);
            case FOUR_OCTET_AS -> new FourOctetAs(Integer.toUnsignedLong(value.getInt()));
            case EDGE_METADATA -> edgeMetadata(value);
            default -> unknown;
          };
      return value.hasRemaining() && !(capability instanceof Unknown) ? null : capability;
    } catch (BufferUnderflowException e) {
      // The draft may yet change its layout, which is no reason to refuse a session.
      return code == EDGE_METADATA ? unknown : null;
    }
  }

  private static Capability extendedNextHop(ByteBuffer value) {
    List<AfiSafi> families = new ArrayList<>();
    while (value.hasRemaining()) {
      AfiSafi family = new AfiSafi(value.getChar(), value.getChar() & 0xFF);
      if (value.getChar() == AFI_IPV6) {
        families.add(family);
      }
    }
    return new ExtendedNextHop(families);
  }

  private static Capability gracefulRestart(ByteBuffer value) {
    int flagsAndTime = value.getChar();
    List<AfiSafi> families = new ArrayList<>();
    List<AfiSafi> preserved = new ArrayList<>();
    while (value.hasRemaining()) {
      AfiSafi family = new AfiSafi(value.getChar(), value.get() & 0xFF);
      families.add(family);
      if ((value.get() & PRESERVED) != 0) {
        preserved.add(family);
      }
    }
    return new GracefulRestart(
        (flagsAndTime & RESTARTING) != 0, flagsAndTime & 0xFFF, families, preserved);
  }

  private static Capability edgeMetadata(ByteBuffer value) {
    boolean anyFamily = (value.get() & ANY_FAMILY) != 0;
    List<AfiSafi> families = new ArrayList<>();
    while (value.hasRemaining()) {
      families.add(new AfiSafi(value.getChar(), value.get() & 0xFF));
    }
    return new EdgeMetadata(anyFamily, families);
  }

  /** Writes the code, length and value. */
  static void encode(Capability capability, ByteBuffer out) {
    int start = out.position();
    out.position(start + 2);
    out.put(start, (byte) writeValue(capability, out));
    out.put(start + 1, (byte) (out.position() - start - 2));
  }

  /** Writes the value and returns the code. */
  private static int writeValue(Capability capability, ByteBuffer out) {
    if (capability instanceof Multiprotocol multiprotocol) {
      out.putChar((char) multiprotocol.family().afi());
      out.putChar((char) multiprotocol.family().safi());
      return MULTIPROTOCOL;
    }
    if (capability instanceof ExtendedNextHop nextHop) {
      for (AfiSafi family : nextHop.families()) {
        out.putChar((char) family.afi()).putChar((char) family.safi()).putChar((char) AFI_IPV6);
      }
      return EXTENDED_NEXT_HOP;
    }
    if (capability instanceof GracefulRestart restart) {
      out.putChar((char) ((restart.restarting() ? RESTARTING : 0) | restart.restartTime()));
      for (AfiSafi family : restart.families()) {
        out.putChar((char) family.afi()).put((byte) family.safi());
        out.put((byte) (restart.preserved().contains(family) ? PRESERVED : 0));
      }
      return GRACEFUL_RESTART;
    }
    if (capability instanceof FourOctetAs as) {
      out.putInt((int) as.as());
      return FOUR_OCTET_AS;
    }
    if (capability instanceof EdgeMetadata metadata) {
      out.put((byte) ((metadata.anyFamily() ? ANY_FAMILY : 0) | metadata.families().size()));
      for (AfiSafi family : metadata.families()) {
        out.putChar((char) family.afi()).put((byte) family.safi());
      }
      return EDGE_METADATA;
    }
    if (capability instanceof Unknown unknown) {
      out.put(unknown.value().toByteArray());
      return unknown.code();
    }
    return capability instanceof RouteRefresh ? ROUTE_REFRESH : EXTENDED_MESSAGE;
  }
}
