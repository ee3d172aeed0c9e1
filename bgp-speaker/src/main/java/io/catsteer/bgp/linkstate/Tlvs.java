package io.catsteer.bgp.linkstate;

import io.catsteer.srpolicy.model.Octets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A run of TLVs: the attribute's value, an NLRI's descriptors, or what a TLV holds. */
public record Tlvs(List<Tlv> list) {
  public static final Tlvs NONE = new Tlvs(List.of());

  private static final int HEADER = 4;

  public Tlvs {
    list = List.copyOf(list);
  }

  public static Tlvs of(Tlv... tlvs) {
    return new Tlvs(List.of(tlvs));
  }

  public static Tlvs decode(Octets value) throws LinkStateFormatException {
    return read(Unpooled.wrappedBuffer(value.toByteArray()));
  }

  static Tlvs read(ByteBuf in) throws LinkStateFormatException {
    List<Tlv> list = new ArrayList<>();
    while (in.isReadable()) {
      int at = in.readerIndex();
      if (!in.isReadable(HEADER) || !in.isReadable(HEADER + in.getUnsignedShort(at + 2))) {
        throw new LinkStateFormatException("the TLV at offset " + at + " is cut short");
      }
      list.add(new Tlv(in.readUnsignedShort(), Formats.octets(in, in.readUnsignedShort())));
    }
    return new Tlvs(list);
  }

  public Octets encode() {
    return Formats.TLVS.encode(this);
  }

  void write(ByteBuf out) {
    for (Tlv tlv : list) {
      out.writeShort(tlv.code()).writeShort(tlv.value().length());
      out.writeBytes(tlv.value().toByteArray());
    }
  }

  /** Returns the well-formed values of a type, in order. */
  public <T> List<T> all(TlvType<T> type) {
    List<T> values = new ArrayList<>();
    for (Tlv tlv : list) {
      if (tlv.code() == type.code()) {
        type.read(tlv.value()).ifPresent(values::add);
      }
    }
    return values;
  }

  public <T> Optional<T> first(TlvType<T> type) {
    for (Tlv tlv : list) {
      Optional<T> value = tlv.code() == type.code() ? type.read(tlv.value()) : Optional.empty();
      if (value.isPresent()) {
        return value;
      }
    }
    return Optional.empty();
  }

  /** Returns these and then {@code others}. */
  public Tlvs followedBy(Tlvs others) {
    return new Tlvs(Stream.concat(list.stream(), others.list.stream()).toList());
  }
}
