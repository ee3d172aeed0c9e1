package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.Attribute.OPTIONAL;
import static io.catsteer.bgp.message.Attribute.TRANSITIVE;
import static io.catsteer.bgp.message.MessageError.Scope.DISABLE_FAMILY;
import static io.catsteer.bgp.message.MessageError.Scope.DISCARD_ATTRIBUTE;
import static io.catsteer.bgp.message.MessageError.Scope.WITHDRAW;

import io.catsteer.bgp.message.MessageError.Scope;
import org.jspecify.annotations.Nullable;

/** The path attributes that this speaker knows: code, flags, and the scope of a malformed one. */
public enum AttributeType {
  ORIGIN(1, TRANSITIVE, WITHDRAW),
  AS_PATH(2, TRANSITIVE, WITHDRAW),
  NEXT_HOP(3, TRANSITIVE, WITHDRAW),
  MULTI_EXIT_DISC(4, OPTIONAL, WITHDRAW),
  LOCAL_PREF(5, TRANSITIVE, WITHDRAW),
  ATOMIC_AGGREGATE(6, TRANSITIVE, DISCARD_ATTRIBUTE),
  AGGREGATOR(7, OPTIONAL | TRANSITIVE, DISCARD_ATTRIBUTE),
  COMMUNITIES(8, OPTIONAL | TRANSITIVE, WITHDRAW),
  ORIGINATOR_ID(9, OPTIONAL, WITHDRAW),
  CLUSTER_LIST(10, OPTIONAL, WITHDRAW),
  MP_REACH_NLRI(14, OPTIONAL, DISABLE_FAMILY),
  MP_UNREACH_NLRI(15, OPTIONAL, DISABLE_FAMILY),
  EXTENDED_COMMUNITIES(16, OPTIONAL | TRANSITIVE, WITHDRAW),
  AS4_PATH(17, OPTIONAL | TRANSITIVE, DISCARD_ATTRIBUTE),
  AS4_AGGREGATOR(18, OPTIONAL | TRANSITIVE, DISCARD_ATTRIBUTE),
  TUNNEL_ENCAPSULATION(23, OPTIONAL | TRANSITIVE, WITHDRAW),
  IPV6_EXTENDED_COMMUNITIES(25, OPTIONAL | TRANSITIVE, WITHDRAW),
  LINK_STATE(29, OPTIONAL, DISCARD_ATTRIBUTE),
  LARGE_COMMUNITIES(32, OPTIONAL | TRANSITIVE, WITHDRAW),
  EDGE_METADATA(42, OPTIONAL, DISCARD_ATTRIBUTE);

  private static final @Nullable AttributeType[] BY_CODE = new AttributeType[256];

  static {
    for (AttributeType type : values()) {
      BY_CODE[type.code] = type;
    }
  }

  final int code;
  final int flags;
  final Scope whenMalformed;

  AttributeType(int code, int flags, Scope whenMalformed) {
    this.code = code;
    this.flags = flags;
    this.whenMalformed = whenMalformed;
  }

  static @Nullable AttributeType of(int code) {
    return BY_CODE[code];
  }

  public int code() {
    return code;
  }

  /** Tells whether the attribute means something only inside one AS. */
  boolean isInternal() {
    return this == LOCAL_PREF || this == ORIGINATOR_ID || this == CLUSTER_LIST;
  }
}
