package io.catsteer.bgp;

import io.catsteer.bgp.message.AfiSafi;
import io.catsteer.bgp.message.Capability;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Message;
import io.catsteer.bgp.message.Open;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the two OPENs of a session come to.
 *
 * @param routerId the peer's BGP identifier
 * @param maxLength the longest message that we may send
 * @param ipv6NextHop whether an IPv4 prefix may have an IPv6 next hop
 * @param edgeMetadata the families whose routes may carry attribute 42
 * @param restart the peer's offer of graceful restart, or null unless both sides made one
 */
record Agreement(
    IpAddress routerId,
    Duration holdTime,
    Set<Family> families,
    boolean fourOctetAs,
    int maxLength,
    boolean ipv6NextHop,
    Set<Family> edgeMetadata,
    Capability.@Nullable GracefulRestart restart) {

  /** Returns our OPEN. */
  static Open offer(SpeakerConfig local, PeerConfig peer, boolean restarting) {
    List<Capability> capabilities = new ArrayList<>();
    List<AfiSafi> families = new ArrayList<>();
    for (Family family : peer.families()) {
      families.add(family.code());
      capabilities.add(new Capability.Multiprotocol(family.code()));
    }
    capabilities.add(new Capability.RouteRefresh());
    if (peer.families().contains(Family.IPV4_UNICAST)) {
      capabilities.add(new Capability.ExtendedNextHop(List.of(Family.IPV4_UNICAST.code())));
    }
    if (local.extendedMessages()) {
      capabilities.add(new Capability.ExtendedMessage());
    }
    if (local.gracefulRestart() != null) {
      // We forward nothing, so a restart loses no forwarding state.
      int seconds = (int) local.gracefulRestart().restartTime().toSeconds();
      capabilities.add(new Capability.GracefulRestart(restarting, seconds, families, families));
    }
    capabilities.add(new Capability.FourOctetAs(local.as()));
    if (peer.edgeMetadata()) {
      capabilities.add(new Capability.EdgeMetadata(true, List.of()));
    }
    return new Open(local.as(), (int) peer.holdTime().toSeconds(), local.routerId(), capabilities);
  }

  static Agreement of(SpeakerConfig local, PeerConfig peer, Open theirs) {
    Set<Family> families = among(peer.families(), theirs.families());
    boolean extended =
        local.extendedMessages() && theirs.find(Capability.ExtendedMessage.class) != null;
    Capability.ExtendedNextHop nextHop = theirs.find(Capability.ExtendedNextHop.class);
    Capability.EdgeMetadata metadata = theirs.find(Capability.EdgeMetadata.class);
    Set<Family> withMetadata = Set.of();
    if (peer.edgeMetadata() && metadata != null) {
      withMetadata = metadata.anyFamily() ? families : among(families, metadata.families());
    }
    return new Agreement(
        theirs.routerId(),
        Duration.ofSeconds(Math.min(peer.holdTime().toSeconds(), theirs.holdTime())),
        families,
        theirs.find(Capability.FourOctetAs.class) != null,
        extended ? Message.MAX_EXTENDED_LENGTH : Message.MAX_LENGTH,
        nextHop != null && among(families, nextHop.families()).contains(Family.IPV4_UNICAST),
        withMetadata,
        local.gracefulRestart() == null ? null : theirs.find(Capability.GracefulRestart.class));
  }

  /** Returns the families whose routes we keep if the connection is lost. */
  Set<Family> keptOnLoss() {
    return restart == null || restart.restartTime() == 0
        ? Set.of()
        : among(families, restart.families());
  }

  /** Returns the families whose routes from an earlier session still hold. */
  Set<Family> preserved() {
    return restart == null ? Set.of() : among(families, restart.preserved());
  }

  private static Set<Family> among(Set<Family> ours, List<AfiSafi> theirs) {
    Set<Family> both = EnumSet.noneOf(Family.class);
    for (AfiSafi code : theirs) {
      Family family = code.family();
      if (family != null && ours.contains(family)) {
        both.add(family);
      }
    }
    return both;
  }
}
