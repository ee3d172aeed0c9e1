package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Values;
import io.catsteer.bgp.GracefulRestart;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.message.Family;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the {@code bgp} block. */
final class BgpReader {
  private final Block bgp;
  private final Unique peerNames = new Unique();
  private final @Nullable Long as;

  private final boolean exportsTopology;

  private BgpReader(Block bgp, boolean exportsTopology) {
    this.exportsTopology = exportsTopology;
    this.bgp = bgp;
    as = bgp.required("as", Values::asNumber);
  }

  static @Nullable BgpSettings read(Block bgp, boolean exportsTopology) {
    return new BgpReader(bgp, exportsTopology).settings();
  }

  private @Nullable BgpSettings settings() {
    IpAddress routerId = bgp.required("router-id", Values::routerId);
    IpAddress clusterId = bgp.optional("cluster-id", BgpReader::clusterId);
    InetSocketAddress listen = bgp.optional("listen", Values.socket(PeerConfig.DEFAULT_PORT));
    CatsCodePoints codes =
        bgp.blockOrElse("code-points", BgpReader::codePoints, CatsCodePoints.DEFAULT);
    GracefulRestart restart = gracefulRestart();
    boolean extended = bgp.orElse("extended-messages", Values::bool, true);
    boolean ignoreUnknown = bgp.orElse("ignore-unknown-sub-tlvs", Values::bool, false);
    timers(bgp, PeerConfig.builder(IpAddress.ANY_IPV4, 0));
    List<PeerConfig> peers = bgp.blocks("peers", this::peer);
    if (routerId != null
        && routerId.isMulticastOrBroadcast()
        && peers.stream().anyMatch(peer -> peer.nextHop() == null)) {
      bgp.at("router-id")
          .reject("cannot serve as a next hop; change it, or give every peer a next-hop");
    }
    if (as == null || routerId == null || !bgp.isSound()) {
      return null;
    }
    SpeakerConfig.Builder speaker =
        SpeakerConfig.builder(as, routerId)
            .clusterId(clusterId != null ? clusterId : routerId)
            .listen(listen)
            .codePoints(codes)
            .gracefulRestart(restart)
            .extendedMessages(extended)
            .awaitInitialRoutes(true);
    peers.forEach(speaker::addPeer);
    return bgp.build(() -> new BgpSettings(speaker.build(), ignoreUnknown));
  }

  private @Nullable PeerConfig peer(Block block) {
    IpAddress address = block.required("address", Values::address);
    Long peerAs = block.required("as", Values::asNumber);
    PeerConfig.Builder peer =
        PeerConfig.builder(
            address == null ? IpAddress.ANY_IPV4 : address, peerAs == null ? 0 : peerAs);
    int port = block.orElse("port", Values.integer(1, 0xFFFF), PeerConfig.DEFAULT_PORT);
    boolean passive = block.orElse("passive", Values::bool, false);
    boolean client = block.orElse("route-reflector-client", Values::bool, false);
    List<Family> families = block.values("families", Values.keyword(Family.class));
    peer.port(port).passive(passive).routeReflectorClient(client);
    if (block.has("families")) {
      peer.families(families);
    }
    block.ifPresent("local-address", Values::destination, peer::localAddress);
    block.ifPresent("send", Values.keyword(PeerConfig.Send.class), peer::send);
    block.ifPresent("propagate", Values::bool, peer::propagate);
    block.ifPresent("filter-tunnels", Values::bool, peer::filterTunnels);
    // Over a path report, GoBGP 3.10 turns BGP-LS off for the session and tells us nothing.
    peer.pathReports(block.orElse("path-reports", Values::bool, !exportsTopology));
    block.ifPresent("next-hop", Values::address, peer::nextHop);
    peer.edgeMetadata(
        block.orElse("edge-metadata", Values::bool, families.stream().anyMatch(Family::isUnicast)));
    block.optional("password", peer::password);
    block.ifPresent("ttl-security", BgpReader::hops, peer::ttlSecurity);
    block.ifPresent("max-routes", Values.integer(1, Integer.MAX_VALUE), peer::maxRoutes);
    timers(bgp, peer);
    timers(block, peer);
    if (address != null) {
      block.at("address").claim(peerNames, List.of(address, passive ? 0 : port));
    }
    if (passive && !bgp.has("listen")) {
      block.at("passive").reject("a passive peer needs bgp.listen");
    }
    if (client && as != null && peerAs != null && !as.equals(peerAs)) {
      block.at("route-reflector-client").reject("a client must be in our own AS, " + as);
    }
    return block.isSound() ? block.build(peer::build) : null;
  }

  private static void timers(Block block, PeerConfig.Builder peer) {
    block.ifPresent("hold-time", BgpReader::holdTime, peer::holdTime);
    block.ifPresent("send-hold-time", Values.time("0s", "6d"), peer::sendHoldTime);
    block.ifPresent("connect-retry", Values.time("1ms", "65535s"), peer::connectRetry);
  }

  private static Duration holdTime(String text) {
    Duration time = Values.time("0s", "65535s").apply(text);
    checkArgument(time.isZero() || time.toSeconds() >= 3, "must be 0 or at least 3s");
    return time;
  }

  static int hops(String text) {
    if (text.matches("[A-Za-z]+")) {
      return Values.bool(text) ? 1 : 0;
    }
    return Values.integer(0, 254).apply(text);
  }

  private static IpAddress clusterId(String text) {
    return text.contains(".") || text.contains(":")
        ? Values.routerId(text)
        : IpAddress.ipv4(Values.whole(1, Values.MAX_U32).apply(text).intValue());
  }

  private @Nullable GracefulRestart gracefulRestart() {
    GracefulRestart usual = GracefulRestart.DEFAULT;
    Setting setting = bgp.find("graceful-restart");
    if (setting == null || !setting.isBlock()) {
      return bgp.orElse("graceful-restart", Values::bool, false) ? usual : null;
    }
    return setting.asBlock(
        block ->
            new GracefulRestart(
                block.orElse("restart-time", Values.time("1s", "4095s"), usual.restartTime()),
                block.orElse("stale-time", Values.time("1s", "1d"), usual.staleTime())));
  }

  private static @Nullable CatsCodePoints codePoints(Block block) {
    CatsCodePoints usual = CatsCodePoints.DEFAULT;
    int csciId = block.orElse("csci-id", Values.integer(0, 255), usual.csciId());
    return block.orElse(
        "cs-id",
        Values.integer(1, 254).andThen(csId -> new CatsCodePoints(csId, csciId)),
        new CatsCodePoints(usual.csId(), csciId));
  }
}
