package io.catsteer.bgp.message;

import static com.google.common.primitives.Bytes.concat;
import static io.catsteer.bgp.message.AttributeType.AS_PATH;
import static io.catsteer.bgp.message.AttributeType.CLUSTER_LIST;
import static io.catsteer.bgp.message.AttributeType.LOCAL_PREF;
import static io.catsteer.bgp.message.AttributeType.MULTI_EXIT_DISC;
import static io.catsteer.bgp.message.AttributeType.ORIGINATOR_ID;

import io.catsteer.srpolicy.model.IpAddress;
import java.nio.ByteBuffer;

/** How attributes change as a route is passed on. What is not named here keeps its octets. */
public final class Propagation {
  private static final byte INCOMPLETE = 2;
  private static final int PREPENDS = 4;

  private Propagation() {}

  /** From one iBGP peer to another: adds ORIGINATOR_ID and our cluster (RFC 4456 §8). */
  public static PathAttributes reflect(
      PathAttributes received, IpAddress senderId, IpAddress clusterId) {
    PathAttributes out = passOn(received);
    if (!out.has(ORIGINATOR_ID) && !out.has(CLUSTER_LIST)) {
      return out.withWords(
          ORIGINATOR_ID, (int) senderId.low(), CLUSTER_LIST, (int) clusterId.low());
    }
    if (!out.has(ORIGINATOR_ID)) {
      out = out.with(ORIGINATOR_ID, Bytes.ofInt((int) senderId.low()));
    }
    byte[] cluster = Bytes.ofInt((int) clusterId.low());
    byte[] earlier = out.bytes(CLUSTER_LIST);
    return out.with(CLUSTER_LIST, earlier == null ? cluster : concat(cluster, earlier));
  }

  /** From an eBGP peer to an iBGP peer: adds LOCAL_PREF (RFC 4271 §5.1.5). */
  public static PathAttributes enterAs(PathAttributes received) {
    return passOn(received).withDefaultLocalPref();
  }

  /** To an eBGP peer: adds our AS, and drops what means something only inside it. */
  public static PathAttributes leaveAs(PathAttributes held, long as) {
    return passOn(held)
        .communities()
        .withoutNonTransitive()
        .with(AS_PATH, held.asPath().leaving(as).encode(4))
        .without(MULTI_EXIT_DISC)
        .without(LOCAL_PREF)
        .without(ORIGINATOR_ID)
        .without(CLUSTER_LIST);
  }

  /** Asks every receiver to prefer any other route (RFC 8326 §4). */
  public static PathAttributes lastResort(PathAttributes own) {
    return own.communities().withGracefulShutdown().with(LOCAL_PREF, Bytes.ofInt(0));
  }

  /** Ranks our own route behind those that a peer has from elsewhere (RFC 4271 §9.1.2.2). */
  public static PathAttributes demote(PathAttributes own, long as, boolean external) {
    AsPath path = own.asPath();
    for (int i = 0; external && i < PREPENDS; i++) {
      path = path.leaving(as);
    }
    return own.with(AttributeType.ORIGIN, new byte[] {INCOMPLETE})
        .with(AS_PATH, path.encode(4))
        .with(LOCAL_PREF, Bytes.ofInt((int) Math.min(1, own.localPref())));
  }

  /** Drops attribute 23 and the Encapsulation community, which keep to a scope (RFC 9012 §11). */
  public static PathAttributes withoutTunnels(PathAttributes attributes) {
    return attributes
        .communities()
        .withoutEncapsulation()
        .without(AttributeType.TUNNEL_ENCAPSULATION);
  }

  /**
   * Marks unknown transitive attributes partial, drops other unknown ones (RFC 4271 §5), and clears
   * the unused flags (§4.3).
   */
  private static PathAttributes passOn(PathAttributes attributes) {
    byte[] in = attributes.wire;
    int at = 0;
    while (at < in.length
        && (in[at] & Attribute.UNUSED_FLAGS) == 0
        && AttributeType.of(Bytes.u8(in, at + 1)) != null) {
      at = Attribute.endAt(in, at);
    }
    if (at == in.length) {
      return attributes;
    }
    ByteBuffer out = ByteBuffer.allocate(in.length).put(in, 0, at);
    for (; at < in.length; at = Attribute.endAt(in, at)) {
      boolean known = AttributeType.of(Bytes.u8(in, at + 1)) != null;
      if (known || (in[at] & Attribute.TRANSITIVE) != 0) {
        out.put((byte) ((in[at] & ~Attribute.UNUSED_FLAGS) | (known ? 0 : Attribute.PARTIAL)));
        out.put(in, at + 1, Attribute.endAt(in, at) - at - 1);
      }
    }
    return new PathAttributes(Bytes.written(out));
  }
}
