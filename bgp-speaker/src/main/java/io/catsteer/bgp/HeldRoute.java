package io.catsteer.bgp;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.PathAttributes;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A route in the RIB, received or our own. What it says never changes, so any thread may keep it.
 */
public final class HeldRoute {
  private final Nlri nlri;
  private final IpAddress nextHop;
  private final PathAttributes attributes;
  private final @Nullable Source source;
  private final @Nullable Set<IpAddress> preferredBy;

  HeldRoute(Nlri nlri, IpAddress nextHop, PathAttributes attributes, @Nullable Source source) {
    this(nlri, nextHop, attributes, source, null);
  }

  HeldRoute(
      Nlri nlri,
      IpAddress nextHop,
      PathAttributes attributes,
      @Nullable Source source,
      @Nullable Set<IpAddress> preferredBy) {
    this.preferredBy = preferredBy;
    this.nlri = nlri;
    this.nextHop = nextHop;
    this.attributes = attributes;
    this.source = source;
  }

  public Nlri nlri() {
    return nlri;
  }

  public IpAddress nextHop() {
    return nextHop;
  }

  public PathAttributes attributes() {
    return attributes;
  }

  /** Tells whether we originate the route, in which case it has no peer and no originator. */
  public boolean isOwn() {
    return source == null;
  }

  /** Returns the peer from which the route came. */
  public PeerConfig peer() {
    return source().peer;
  }

  /** Returns ORIGINATOR_ID, or without one the peer's BGP identifier (RFC 4456 §9). */
  public IpAddress originator() {
    IpAddress reflectedFrom = attributes.originatorId();
    return reflectedFrom != null ? reflectedFrom : source().routerId;
  }

  /** Returns the last AS of the path, or without one the peer's. */
  public long originAs() {
    long last = attributes.asPath().origin();
    return last != 0 ? last : peer().as();
  }

  Source source() {
    checkState(source != null, "%s is our own route", nlri);
    return requireNonNull(source);
  }

  /** See {@link UnicastRoute#preferredBy()}. */
  boolean isPreferredBy(IpAddress routerId) {
    return preferredBy == null || preferredBy.contains(routerId);
  }

  boolean isFrom(Inbound peer) {
    return source != null && source.inbound == peer;
  }

  /**
   * Tells whether the session that brought the route has ended by now. Under graceful restart the
   * route outlives it (RFC 4724 §4.2).
   */
  public boolean isStale() {
    return source != null && source.ended;
  }

  /** Tells whether no peer or listener could tell the two routes apart. */
  boolean saysTheSameAs(@Nullable HeldRoute other) {
    if (other == null || !attributes.equals(other.attributes) || !nextHop.equals(other.nextHop)) {
      return false;
    }
    if (source == null || other.source == null) {
      return isOwn() && other.isOwn() && Objects.equals(preferredBy, other.preferredBy);
    }
    return isFrom(other.source.inbound) && source.routerId.equals(other.source.routerId);
  }

  @Override
  public String toString() {
    return nlri + (source == null ? " (our own)" : " from " + source.peer.name());
  }
}
