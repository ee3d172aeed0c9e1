package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.Octets;
import org.jspecify.annotations.Nullable;

/** One path attribute, known or not (RFC 4271 §4.3). */
public record Attribute(int flags, int code, Octets value) {
  static final int OPTIONAL = 0x80;
  static final int TRANSITIVE = 0x40;
  static final int PARTIAL = 0x20;
  static final int EXTENDED_LENGTH = 0x10;
  static final int UNUSED_FLAGS = 0x0F;

  public Attribute {
    checkArgument((flags | code) >>> 8 == 0, "flags and code have one octet each");
  }

  /** Returns the type, or null if the code is unknown. */
  public @Nullable AttributeType type() {
    return AttributeType.of(code);
  }

  /** Returns where the value starts, of the attribute whose flags are at {@code at}. */
  static int valueAt(byte[] in, int at) {
    return at + ((in[at] & EXTENDED_LENGTH) == 0 ? 3 : 4);
  }

  /** Returns where the attribute ends whose flags are at {@code at}. */
  static int endAt(byte[] in, int at) {
    return (in[at] & EXTENDED_LENGTH) == 0
        ? at + 3 + Bytes.u8(in, at + 2)
        : at + 4 + Bytes.u16(in, at + 2);
  }
}
