package io.catsteer.bgp.linkstate;

/** Marks a prefix as an SRv6 locator (RFC 9514 §5.1). */
public record Srv6Locator(int flags, int algorithm, long metric, Tlvs tlvs) {
  static final Format<Srv6Locator> FORMAT =
      new Format<>(
          in ->
              new Srv6Locator(
                  in.readUnsignedByte(),
                  in.readUnsignedByte(),
                  in.skipBytes(2).readUnsignedInt(),
                  Tlvs.read(in)),
          (out, locator) -> {
            out.writeByte(locator.flags).writeByte(locator.algorithm).writeZero(2);
            locator.tlvs.write(out.writeInt((int) locator.metric));
          });
}
