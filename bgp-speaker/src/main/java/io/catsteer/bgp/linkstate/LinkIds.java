package io.catsteer.bgp.linkstate;

/** The numbers that each end gives a link; zero if unknown (RFC 5307 §1.1). */
public record LinkIds(long local, long remote) {
  static final Format<LinkIds> FORMAT =
      new Format<>(
          in -> new LinkIds(in.readUnsignedInt(), in.readUnsignedInt()),
          (out, ids) -> out.writeInt((int) ids.local).writeInt((int) ids.remote));
}
