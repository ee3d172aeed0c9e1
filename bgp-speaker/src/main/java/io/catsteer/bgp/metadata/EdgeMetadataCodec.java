package io.catsteer.bgp.metadata;

import io.catsteer.bgp.metadata.MetadataItem.AvailableResource;
import io.catsteer.bgp.metadata.MetadataItem.RelativeDelay;
import io.catsteer.bgp.metadata.MetadataItem.ServiceCapability;
import io.catsteer.bgp.metadata.MetadataItem.SiteAvailability;
import io.catsteer.bgp.metadata.MetadataItem.SitePreference;
import io.catsteer.bgp.metadata.MetadataItem.Unknown;
import io.catsteer.srpolicy.model.Octets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/** The value of attribute 42: sub-TLVs with a two-octet type and a one-octet length (§4.1). */
public final class EdgeMetadataCodec {
  private static final int SITE_PREFERENCE = 1;
  private static final int SITE_AVAILABILITY = 2;
  private static final int DELAY_PREDICTION = 3;
  private static final int SERVICE_CAPABILITY = 5;
  private static final int AVAILABLE_RESOURCE = 6;

  private static final int HEADER = 3;

  /** Every known sub-TLV is an octet of flags and a 32-bit word. */
  private static final int KNOWN_LENGTH = 5;

  /** I, F or P, according to the sub-TLV. */
  private static final int FLAG = 0x80;

  private static final int METRIC_TYPE = 0x0F;

  private EdgeMetadataCodec() {}

  public static EdgeMetadata decode(Octets value) throws MetadataFormatException {
    ByteBuf in = Unpooled.wrappedBuffer(value.toByteArray());
    List<MetadataItem> items = new ArrayList<>();
    do {
      int at = in.readerIndex();
      if (!in.isReadable(HEADER) || !in.isReadable(HEADER + in.getUnsignedByte(at + 2))) {
        throw new MetadataFormatException("an Edge Metadata sub-TLV is cut short", at);
      }
      items.add(item(in.readUnsignedShort(), in.readSlice(in.readUnsignedByte())));
    } while (in.isReadable());
    return new EdgeMetadata(items);
  }

  private static MetadataItem item(int type, ByteBuf value) {
    Unknown unknown = new Unknown(type, octets(value));
    if (value.readableBytes() != KNOWN_LENGTH) {
      return unknown;
    }
    int flags = value.getUnsignedByte(0);
    boolean flag = (flags & FLAG) != 0;
    long word = value.getUnsignedInt(1);
    return switch (type) {
      case SITE_PREFERENCE -> new SitePreference(word);
      case SITE_AVAILABILITY ->
          new SiteAvailability(flag, value.getUnsignedShort(1), value.getUnsignedShort(3));
      // The draft defines the unit of the other form, a time, in two ways that conflict.
      case DELAY_PREDICTION -> flag ? new RelativeDelay(word) : unknown;
      case SERVICE_CAPABILITY -> new ServiceCapability(flags & METRIC_TYPE, word);
      case AVAILABLE_RESOURCE -> new AvailableResource(flags & METRIC_TYPE, flag, word);
      default -> unknown;
    };
  }

  public static Octets encode(EdgeMetadata metadata) {
    ByteBuf out = Unpooled.buffer();
    for (MetadataItem item : metadata.items()) {
      if (item instanceof SitePreference preference) {
        write(out, SITE_PREFERENCE, 0, preference.value());
      } else if (item instanceof SiteAvailability site) {
        long word = (long) site.siteId() << 16 | site.percent();
        write(out, SITE_AVAILABILITY, site.tagOnly() ? FLAG : 0, word);
      } else if (item instanceof RelativeDelay delay) {
        write(out, DELAY_PREDICTION, FLAG, delay.value());
      } else if (item instanceof ServiceCapability capability) {
        write(out, SERVICE_CAPABILITY, capability.metricType(), capability.value());
      } else if (item instanceof AvailableResource spare) {
        int flags = (spare.isPercent() ? FLAG : 0) | spare.metricType();
        write(out, AVAILABLE_RESOURCE, flags, spare.value());
      } else if (item instanceof Unknown unknown) {
        out.writeShort(unknown.type()).writeByte(unknown.value().length());
        out.writeBytes(unknown.value().toByteArray());
      }
    }
    return octets(out);
  }

  private static Octets octets(ByteBuf buffer) {
    byte[] octets = new byte[buffer.readableBytes()];
    buffer.getBytes(buffer.readerIndex(), octets);
    return Octets.of(octets);
  }

  private static void write(ByteBuf out, int type, int flags, long word) {
    out.writeShort(type).writeByte(KNOWN_LENGTH).writeByte(flags).writeInt((int) word);
  }
}
