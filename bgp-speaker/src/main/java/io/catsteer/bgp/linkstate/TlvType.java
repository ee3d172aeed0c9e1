package io.catsteer.bgp.linkstate;

import io.catsteer.srpolicy.model.Octets;
import java.util.Optional;

/** A kind of TLV whose value reads as a {@code T}. {@link TlvTypes} has them all. */
public final class TlvType<T> {
  private final int code;
  private final String name;
  private final Format<T> format;

  TlvType(int code, String name, Format<T> format) {
    this.code = code;
    this.name = name;
    this.format = format;
  }

  public int code() {
    return code;
  }

  public String name() {
    return name;
  }

  /** Reads a value, or gives nothing if it is malformed. */
  public Optional<T> read(Octets value) {
    return format.decode(value);
  }

  public Tlv of(T value) {
    return new Tlv(code, format.encode(value));
  }
}
