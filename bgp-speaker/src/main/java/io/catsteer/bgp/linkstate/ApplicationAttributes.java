package io.catsteer.bgp.linkstate;

import io.catsteer.srpolicy.model.Octets;
import io.netty.buffer.ByteBuf;

/** Link attributes that hold only for the applications in its masks (RFC 9294 §2). */
public record ApplicationAttributes(Octets standardMask, Octets userMask, Tlvs tlvs) {
  private static final int SR_POLICY = 0x40;

  static final Format<ApplicationAttributes> FORMAT =
      new Format<>(ApplicationAttributes::read, (out, attributes) -> attributes.write(out));

  public boolean isForSrPolicy() {
    return standardMask.length() > 0 && (standardMask.toByteArray()[0] & SR_POLICY) != 0;
  }

  /** Tells whether any application may use these where it has none of its own. */
  public boolean isForAny() {
    return standardMask.length() == 0 && userMask.length() == 0;
  }

  private static ApplicationAttributes read(ByteBuf in) throws LinkStateFormatException {
    int standard = in.readUnsignedByte();
    int user = in.readUnsignedByte();
    in.skipBytes(2);
    return new ApplicationAttributes(
        Formats.octets(in, standard), Formats.octets(in, user), Tlvs.read(in));
  }

  private void write(ByteBuf out) {
    out.writeByte(standardMask.length()).writeByte(userMask.length()).writeZero(2);
    tlvs.write(out.writeBytes(standardMask.toByteArray()).writeBytes(userMask.toByteArray()));
  }
}
