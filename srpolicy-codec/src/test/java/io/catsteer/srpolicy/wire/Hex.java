package io.catsteer.srpolicy.wire;

import io.catsteer.srpolicy.model.CandidatePath;
import java.util.HexFormat;

/** Builds vectors from hex written out by the RFCs' figures; spaces part the fields. */
final class Hex {
  private Hex() {}

  static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  /** Returns an attribute value that holds these sub-TLVs. */
  static byte[] policy(String subTlvs) {
    return bytes("000f %04x %s".formatted(bytes(subTlvs).length, subTlvs));
  }

  /** Returns a Segment List sub-TLV that holds these. */
  static String list(String nested) {
    return "80 %04x 00 %s".formatted(1 + bytes(nested).length, nested);
  }

  static CandidatePath decode(String subTlvs) throws SrPolicyFormatException {
    return TunnelAttributeCodec.DEFAULT.decode(policy(subTlvs));
  }
}
