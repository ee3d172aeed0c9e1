package io.catsteer.bgp.linkstate;

/**
 * An SR-MPLS Prefix-SID (RFC 9085 §2.3.1).
 *
 * @param flags those of the IGP that it came from
 * @param isLabel whether {@code sid} is a label, not an index
 */
public record PrefixSid(int flags, int algorithm, boolean isLabel, long sid) {
  static final Format<PrefixSid> FORMAT =
      new Format<>(
          in ->
              new PrefixSid(
                  in.readUnsignedByte(),
                  in.readUnsignedByte(),
                  in.skipBytes(2).readableBytes() == 3,
                  Formats.labelOrIndex(in)),
          (out, sid) -> {
            out.writeByte(sid.flags).writeByte(sid.algorithm).writeZero(2);
            Formats.writeLabelOrIndex(out, sid.isLabel, sid.sid);
          });
}
