package io.catsteer.srpolicy.wire;

import io.catsteer.srpolicy.model.CandidatePath;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/**
 * A candidate path as the value of the Tunnel Encapsulation attribute (RFC 9830 §2.2). The flags,
 * type and length of the attribute are the speaker's business. Safe to share between threads.
 */
public record TunnelAttributeCodec(CatsCodePoints codePoints) {
  public static final TunnelAttributeCodec DEFAULT =
      new TunnelAttributeCodec(CatsCodePoints.DEFAULT);

  /**
   * Checks the framing of the readable octets without building anything, which is all that a
   * reflector needs. It fails exactly when {@link #decode} would, and moves no index.
   */
  public void check(ByteBuf value) throws SrPolicyFormatException {
    PolicyReader.walk(value, codePoints, null);
  }

  /**
   * Decodes the readable octets, and moves no index. A CS-ID whose width cannot be told is listed
   * among the unknown sub-TLVs, under the CS-ID's code.
   */
  public CandidatePath decode(ByteBuf value) throws SrPolicyFormatException {
    CandidatePath.Builder path = CandidatePath.builder();
    PolicyReader.walk(value, codePoints, path);
    return path.build();
  }

  public CandidatePath decode(byte[] value) throws SrPolicyFormatException {
    return decode(Unpooled.wrappedBuffer(value));
  }

  /**
   * Appends the attribute's value.
   *
   * @throws IllegalArgumentException if a part overflows its length field; nothing is appended
   */
  public void encode(CandidatePath path, ByteBuf out) {
    int start = out.writerIndex();
    try {
      PolicyWriter.write(path, codePoints, out);
    } catch (IllegalArgumentException e) {
      out.writerIndex(start);
      throw e;
    }
  }

  /** Returns the attribute's value, or fails as {@link #encode(CandidatePath, ByteBuf)} does. */
  public byte[] encode(CandidatePath path) {
    ByteBuf out = Unpooled.buffer(256);
    try {
      encode(path, out);
      return Fields.bytes(out, 0, out.writerIndex());
    } finally {
      out.release();
    }
  }
}
