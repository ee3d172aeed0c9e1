package io.catsteer.bgp;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a speaker. A wrong one is an {@link IllegalArgumentException} that names it.
 *
 * @param listen where peers may connect, or null to dial only; port 0 takes a free one
 * @param gracefulRestart null to offer none, in either role
 * @param extendedMessages whether to offer messages of up to 65,535 octets (RFC 8654)
 * @param awaitInitialRoutes whether End-of-RIB waits for {@link BgpSpeaker#initialRoutesAnnounced}
 */
public record SpeakerConfig(
    long as,
    IpAddress routerId,
    IpAddress clusterId,
    @Nullable InetSocketAddress listen,
    CatsCodePoints codePoints,
    @Nullable GracefulRestart gracefulRestart,
    boolean extendedMessages,
    boolean awaitInitialRoutes,
    List<PeerConfig> peers) {

  public SpeakerConfig {
    PeerConfig.checkAs(as);
    checkArgument(
        !routerId.isIpv6() && !routerId.isUnspecified(),
        "router-id %s is not a non-zero IPv4 address",
        routerId);
    checkArgument(!clusterId.isIpv6(), "cluster-id %s is not an IPv4 address", clusterId);
    checkArgument(listen == null || !listen.isUnresolved(), "listen %s is not an address", listen);
    peers = List.copyOf(peers);
    Set<String> names = new HashSet<>();
    Map<IpAddress, PeerConfig> passive = new HashMap<>();
    for (PeerConfig peer : peers) {
      checkArgument(
          names.add(peer.name()) && (!peer.passive() || passive.put(peer.address(), peer) == null),
          "peer %s is there twice",
          peer.name());
      checkArgument(
          listen != null || !peer.passive(),
          "peer %s is passive, so listen is needed",
          peer.name());
      checkArgument(
          peer.as() == as || !peer.routeReflectorClient(),
          "peer %s is in another AS, so it cannot be a route-reflector-client",
          peer.name());
    }
  }

  public static Builder builder(long as, IpAddress routerId) {
    return new Builder(as, routerId);
  }

  /** Returns these settings with other peers. */
  public SpeakerConfig withPeers(List<PeerConfig> peers) {
    return new SpeakerConfig(
        as,
        routerId,
        clusterId,
        listen,
        codePoints,
        gracefulRestart,
        extendedMessages,
        awaitInitialRoutes,
        peers);
  }

  boolean isExternal(PeerConfig peer) {
    return peer.as() != as;
  }

  /** RFC 9012 §11 has the filter on by default for eBGP. */
  boolean filtersTunnels(PeerConfig peer) {
    return peer.filterTunnels() != null ? peer.filterTunnels() : isExternal(peer);
  }

  /** Starts from a speaker that only dials, with extended messages and no graceful restart. */
  public static final class Builder {
    private final long as;
    private final IpAddress routerId;
    private IpAddress clusterId;
    private @Nullable InetSocketAddress listen;
    private CatsCodePoints codePoints = CatsCodePoints.DEFAULT;
    private @Nullable GracefulRestart gracefulRestart;
    private boolean extendedMessages = true;
    private boolean awaitInitialRoutes;
    private final List<PeerConfig> peers = new ArrayList<>();

    private Builder(long as, IpAddress routerId) {
      this.as = as;
      this.routerId = routerId;
      this.clusterId = routerId;
    }

    public Builder clusterId(IpAddress clusterId) {
      this.clusterId = clusterId;
      return this;
    }

    public Builder listen(@Nullable InetSocketAddress listen) {
      this.listen = listen;
      return this;
    }

    public Builder codePoints(CatsCodePoints codePoints) {
      this.codePoints = codePoints;
      return this;
    }

    public Builder gracefulRestart(@Nullable GracefulRestart gracefulRestart) {
      this.gracefulRestart = gracefulRestart;
      return this;
    }

    public Builder extendedMessages(boolean extendedMessages) {
      this.extendedMessages = extendedMessages;
      return this;
    }

    public Builder awaitInitialRoutes(boolean awaitInitialRoutes) {
      this.awaitInitialRoutes = awaitInitialRoutes;
      return this;
    }

    public Builder addPeer(PeerConfig peer) {
      peers.add(peer);
      return this;
    }

    public SpeakerConfig build() {
      return new SpeakerConfig(
          as,
          routerId,
          clusterId,
          listen,
          codePoints,
          gracefulRestart,
          extendedMessages,
          awaitInitialRoutes,
          peers);
    }
  }
}
