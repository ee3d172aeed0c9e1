package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.wire.BigEndian.u8;

import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;

/** The value of a Binding SID or SRv6 Binding SID sub-TLV (RFC 9830 §2.4.2, §2.4.3). */
final class BindingSidCodec {
  private static final int SPECIFIED_ONLY = 0x80;
  private static final int DROP_UPON_INVALID = 0x40;
  private static final int STRUCTURE_PRESENT = 0x20;

  private BindingSidCodec() {}

  static BindingSid read(byte[] in, int value, int length) {
    int flags = u8(in, value);
    Sid sid = Fields.sid(in, value + 2, length - 2);
    return new BindingSid(
        sid instanceof MplsLabel label ? MplsLabel.of(label.value()) : sid,
        (flags & SPECIFIED_ONLY) != 0,
        (flags & DROP_UPON_INVALID) != 0);
  }

  /** The traffic class and TTL of a binding label are reserved, and go out as zero. */
  static void write(BindingSid binding, Output out) {
    Sid sid = binding.sid();
    out.writeByte(
        (binding.specifiedOnly() ? SPECIFIED_ONLY : 0)
            | (binding.dropUponInvalid() ? DROP_UPON_INVALID : 0)
            | (Fields.hasStructure(sid) ? STRUCTURE_PRESENT : 0));
    out.writeByte(0);
    Fields.writeSid(sid instanceof MplsLabel label ? new MplsLabel(label.value(), 0, 0) : sid, out);
  }
}
