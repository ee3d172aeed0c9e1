package io.catsteer.bgp;

import io.catsteer.bgp.Delivery.Outcome;
import io.catsteer.bgp.message.ErrorCode;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.Notification;
import io.catsteer.srpolicy.model.IpAddress;
import io.netty.channel.Channel;
import io.netty.util.concurrent.Future;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The peers of a speaker, kept in step with its configuration. */
final class Peers {
  private final Shared shared;
  private @Nullable SpeakerConfig config;
  private List<Peer> peers = List.of();
  private Map<IpAddress, Peer> callers = Map.of();

  Peers(Shared shared) {
    this.shared = shared;
  }

  /**
   * Returns whom we take a connection from each address to be. Of several peers on one address,
   * that is the passive one, else the first.
   */
  static Map<IpAddress, PeerConfig> byAddress(List<PeerConfig> peers) {
    Map<IpAddress, PeerConfig> result = new HashMap<>();
    for (PeerConfig peer : peers) {
      if (peer.passive() || !result.containsKey(peer.address())) {
        result.put(peer.address(), peer);
      }
    }
    return result;
  }

  /** Starts new peers, stops those that are gone, and starts afresh those that have changed. */
  void configure(SpeakerConfig next) {
    Map<String, PeerConfig> wanted = new HashMap<>();
    for (PeerConfig peer : next.peers()) {
      wanted.put(peer.name(), peer);
    }
    Map<String, Peer> byName = new HashMap<>();
    for (Peer peer : peers) {
      PeerConfig successor = wanted.get(peer.config.name());
      if (peer.config.equals(successor) && keepsSessions(next)) {
        byName.put(peer.config.name(), peer);
      } else {
        ErrorCode why =
            successor == null ? ErrorCode.PEER_DECONFIGURED : ErrorCode.CONFIGURATION_CHANGE;
        peer.stop(Notification.of(why), false);
        peer.inbound.clear();
      }
    }
    config = next;
    peers = new ArrayList<>();
    for (PeerConfig peerConfig : next.peers()) {
      Peer peer = byName.get(peerConfig.name());
      if (peer == null) {
        peer = new Peer(peerConfig, next, shared, this::strandsHeadends);
        byName.put(peerConfig.name(), peer);
        peer.dial();
      }
      peers.add(peer);
    }
    callers = new HashMap<>();
    for (PeerConfig caller : byAddress(next.peers()).values()) {
      callers.put(caller.address(), byName.get(caller.name()));
    }
    shared.gate.setPeers(peers);
  }

  private boolean keepsSessions(SpeakerConfig next) {
    return config != null
        && config.clusterId().equals(next.clusterId())
        && config.extendedMessages() == next.extendedMessages()
        && Objects.equals(config.gracefulRestart(), next.gracefulRestart());
  }

  void accept(Channel channel) {
    Peer peer =
        callers.get(IpAddress.of(((InetSocketAddress) channel.remoteAddress()).getAddress()));
    if (peer == null) {
      channel.close();
    } else {
      peer.accept(channel);
    }
  }

  void setHeadends(Set<IpAddress> headends) {
    shared.headends = headends;
    for (Peer peer : peers) {
      Outbound outbound = peer.outbound();
      if (outbound != null) {
        outbound.headendsChanged();
      }
    }
  }

  /** Returns false if no peer has this name. */
  boolean reset(String name) {
    Optional<Peer> named = peers.stream().filter(peer -> peer.config.name().equals(name)).findAny();
    named.ifPresent(Peer::reset);
    return named.isPresent();
  }

  /** Tells a new listener what it has missed. */
  void replay(Notifier newcomer) {
    List<Peer> up = peers.stream().filter(peer -> peer.outbound() != null).toList();
    up.forEach(peer -> newcomer.tell(listener -> listener.peerUp(peer.config)));
    shared.rib.forEach(
        destination -> {
          if (!destination.received().isEmpty()) {
            newcomer.changed(new RouteChange(destination.nlri, destination.received(), false));
          }
        });
    for (Peer peer : up) {
      for (Family family : peer.inbound.complete()) {
        newcomer.tell(listener -> listener.endOfRib(peer.config, family));
      }
    }
  }

  /**
   * Tells whether some headend can get its policies from nobody: there are more headends than
   * peers, and no peer takes the policies of all.
   */
  boolean strandsHeadends() {
    List<Peer> carriers =
        peers.stream()
            .filter(peer -> peer.config.families().stream().anyMatch(Family::isSrPolicy))
            .toList();
    return shared.headends.size() > carriers.size()
        && carriers.stream().noneMatch(Peer::takesAllPolicies);
  }

  List<PeerStatus> status() {
    return peers.stream().map(Peer::status).toList();
  }

  List<Delivery> deliveries(Nlri nlri) {
    Destination destination = shared.rib.find(nlri);
    HeldRoute best = destination == null ? null : destination.best();
    if (destination == null || best == null) {
      return List.of();
    }
    List<Delivery> deliveries = new ArrayList<>();
    for (Peer peer : peers) {
      Outbound outbound = peer.outbound();
      Outcome outcome =
          outbound == null ? Outcome.PEER_DOWN : outbound.outcome(best, destination.slot);
      deliveries.add(new Delivery(peer.config, outcome));
    }
    return deliveries;
  }

  /** Stops every peer, and returns when each socket is closed. No route is withdrawn first. */
  List<Future<?>> stop(Notification notification, boolean restarting) {
    List<Future<?>> closed = new ArrayList<>();
    for (Peer peer : peers) {
      closed.addAll(peer.stop(notification, restarting));
    }
    return closed;
  }
}
