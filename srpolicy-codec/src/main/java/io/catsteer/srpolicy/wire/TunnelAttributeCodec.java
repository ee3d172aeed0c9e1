package io.catsteer.srpolicy.wire;

import io.catsteer.srpolicy.model.CandidatePath;
import java.util.Objects;

/**
 * A candidate path as the value of the Tunnel Encapsulation attribute (RFC 9830 §2.2). The flags,
 * type and length of the attribute are the speaker's business. Safe to share between threads.
 */
public record TunnelAttributeCodec(CatsCodePoints codePoints) {
  public static final TunnelAttributeCodec DEFAULT =
      new TunnelAttributeCodec(CatsCodePoints.DEFAULT);

  /**
   * Checks the framing of a value without building anything, which is all that a reflector needs.
   * It fails exactly when {@link #decode} would.
   */
  public void check(byte[] in, int from, int to) throws SrPolicyFormatException {
    Objects.checkFromToIndex(from, to, in.length);
    PolicyReader.walk(in, from, to, codePoints, null);
  }

  /**
   * Decodes a value. A CS-ID whose width cannot be told is listed among the unknown sub-TLVs, under
   * the CS-ID's code.
   */
  public CandidatePath decode(byte[] in, int from, int to) throws SrPolicyFormatException {
    Objects.checkFromToIndex(from, to, in.length);
    CandidatePath.Builder path = CandidatePath.builder();
    PolicyReader.walk(in, from, to, codePoints, path);
    return path.build();
  }

  public CandidatePath decode(byte[] value) throws SrPolicyFormatException {
    return decode(value, 0, value.length);
  }

  /**
   * Returns the attribute's value.
   *
   * @throws IllegalArgumentException if a part overflows its length field
   */
  public byte[] encode(CandidatePath path) {
    Output out = new Output();
    PolicyWriter.write(path, codePoints, out);
    return out.toByteArray();
  }
}
