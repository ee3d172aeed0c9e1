package io.catsteer.bgp;

import io.catsteer.bgp.Delivery.Outcome;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.message.Communities;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.metadata.EdgeMetadataCodec;
import io.catsteer.bgp.metadata.MetadataFormatException;
import io.catsteer.bgp.metadata.MetadataItem;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which routes are meant for one peer. */
final class ExportPolicy {
  private final PeerConfig peer;
  private final Inbound inbound;
  private final Runnable onFirstRefusal;
  private final boolean external;
  private final boolean pathReports;
  private final Agreement agreement;
  private boolean ownOnly;
  private boolean refused;

  ExportPolicy(Peer peer, boolean external, Agreement agreement) {
    this.peer = peer.config;
    this.inbound = peer.inbound;
    this.onFirstRefusal = peer::keptFromOthersPolicies;
    this.external = external;
    this.pathReports = peer.takesPathReports();
    this.agreement = agreement;
  }

  /** Tells whether routes received from one peer may go to another (RFC 4456 §6). */
  static boolean passes(PeerConfig from, PeerConfig to, boolean fromExternal, boolean toExternal) {
    return toExternal
        ? to.propagate()
        : fromExternal || from.routeReflectorClient() || to.routeReflectorClient();
  }

  /** Learns the headends' router IDs, and returns true if that changes what the peer gets. */
  boolean setHeadends(Set<IpAddress> headends) {
    boolean before = ownOnly;
    ownOnly =
        switch (peer.send()) {
          case AUTO -> headends.contains(agreement.routerId());
          case OWN -> true;
          case ALL -> false;
        };
    return ownOnly != before;
  }

  boolean isOwnOnly() {
    return ownOnly;
  }

  /** Returns why a route is not meant for the peer, or null if it is. */
  @Nullable Outcome objection(HeldRoute route) {
    Family family = route.nlri().family();
    if (!agreement.families().contains(family)) {
      return Outcome.FAMILY_NOT_SHARED;
    }
    Communities communities = route.attributes().communities();
    if (!route.isOwn()) {
      Source source = route.source();
      if (route.isFrom(inbound)) {
        return Outcome.CAME_FROM_PEER;
      }
      if (!passes(source.peer, peer, source.external, external)) {
        return external ? Outcome.NOT_PROPAGATED : Outcome.NOT_REFLECTED;
      }
      if (communities.noAdvertise()) {
        return Outcome.NO_ADVERTISE;
      }
      if (external && communities.noExport()) {
        return Outcome.NO_EXPORT;
      }
    }
    if (route.nlri().isPathReport() && (!pathReports || (ownOnly && !route.isOwn()))) {
      return Outcome.NO_REPORTS;
    }
    if (family.isUnicast() && !agreement.edgeMetadata().contains(family) && saysSiteIsDown(route)) {
      return Outcome.SITE_DOWN;
    }
    if (!ownOnly || !family.isSrPolicy() || communities.targets(agreement.routerId())) {
      return null;
    }
    if (!refused) {
      refused = true;
      onFirstRefusal.run();
    }
    return Outcome.OTHER_HEADEND;
  }

  /** Without its metadata, such a route would draw traffic to a site that cannot serve it. */
  private static boolean saysSiteIsDown(HeldRoute route) {
    Octets metadata = route.attributes().value(AttributeType.EDGE_METADATA.code());
    if (metadata == null || !route.attributes().communities().gracefulShutdown()) {
      return false;
    }
    try {
      return EdgeMetadataCodec.decode(metadata)
          .serviceCapability(MetadataItem.NORMALIZED)
          .filter(capability -> capability.value() == 0)
          .isPresent();
    } catch (MetadataFormatException e) {
      return false;
    }
  }
}
