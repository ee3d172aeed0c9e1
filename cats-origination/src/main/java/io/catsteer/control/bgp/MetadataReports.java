package io.catsteer.control.bgp;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.bgp.metadata.MetadataItem.SiteAvailability;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Health;
import io.catsteer.control.HealthEvent;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ReportSource;
import io.catsteer.control.SourceState;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the unicast routes of egress routers as reports on the instances behind them. It belongs to
 * the control thread.
 */
public final class MetadataReports {
  /** A router that speaks Edge Metadata, and has sent all its routes of a family. */
  private record Synchronized(PeerConfig peer, IpAddress routerId, boolean ipv6) {}

  private record SiteKey(IpAddress egress, int siteId) {}

  private final ControlLoop loop;

  /** The routes of each prefix that has come with Edge Metadata. */
  private final Map<Prefix, List<MetadataRoute>> routes = new HashMap<>();

  /** The stale routes of each prefix that have had a live copy beside them. */
  private final SetMultimap<Prefix, HeldRoute> outlived = HashMultimap.create();

  private final Set<Synchronized> synchronizedPeers = new HashSet<>();
  private Map<SiteKey, Integer> percentUp = Map.of();

  /** Sites at 0% when their session was lost. Their routes come back in any order. */
  private final Set<SiteKey> lostWhileDown = new HashSet<>();

  public MetadataReports(ControlLoop loop) {
    this.loop = loop;
  }

  /** Takes the change of one unicast prefix, or of its routes' staleness. */
  public void routesChanged(RouteChange change) {
    Prefix prefix = change.nlri().prefix();
    if (!routes.containsKey(prefix)
        && !outlived.containsKey(prefix)
        && change.received().stream().noneMatch(MetadataRoute::isOne)) {
      return;
    }
    List<HeldRoute> current = withoutOutlived(prefix, change.received());
    take(prefix, current.stream().map(MetadataRoute::of).toList(), change.sessionLost());
  }

  /**
   * What graceful restart keeps of one session must not hide what an egress says over another, nor
   * take the place of a route that it withdraws there.
   */
  private List<HeldRoute> withoutOutlived(Prefix prefix, List<HeldRoute> received) {
    Set<HeldRoute> hidden = outlived.get(prefix);
    hidden.retainAll(received);
    for (HeldRoute route : received) {
      if (route.isStale()
          && received.stream()
              .anyMatch(
                  other -> !other.isStale() && other.originator().equals(route.originator()))) {
        hidden.add(route);
      }
    }
    return received.stream().filter(route -> !hidden.contains(route)).toList();
  }

  void take(Prefix prefix, List<MetadataRoute> now, boolean sessionLost) {
    List<MetadataRoute> before = now.isEmpty() ? routes.remove(prefix) : routes.put(prefix, now);
    boolean sitesChanged = (speaksForSite(now) || speaksForSite(before)) && indexSites(sessionLost);
    for (String name : loop.serviceNames()) {
      Service service = loop.service(name);
      if (sitesChanged || covers(prefix, service.address())) {
        review(service, sessionLost ? HealthEvent.SESSION_LOST : HealthEvent.WITHDRAWN);
      }
    }
  }

  /** Takes the End-of-RIB of a unicast family for which capability 78 was agreed. */
  public void endOfRib(PeerConfig peer, IpAddress routerId, Family family) {
    synchronizedPeers.add(new Synchronized(peer, routerId, family == Family.IPV6_UNICAST));
    if (lostWhileDown.removeIf(site -> site.egress().equals(routerId))) {
      indexSites(false);
    }
    review();
  }

  public void peerDown(PeerConfig peer) {
    synchronizedPeers.removeIf(each -> each.peer().equals(peer));
  }

  /** Matches the routes again, after the services or the topology have changed. */
  public void review() {
    if (!routes.isEmpty() || !synchronizedPeers.isEmpty()) {
      loop.serviceNames().forEach(name -> review(loop.service(name), HealthEvent.SESSION_LOST));
    }
  }

  /**
   * Tells the loop what the routes now say of a service's instances, where that is news.
   *
   * @param gone what it means if an instance's route is no longer there
   */
  private void review(Service service, HealthEvent gone) {
    List<MetadataRoute> candidates = covering(service.address());
    List<Instance> unmatched = new ArrayList<>();
    for (Instance instance : service.instances()) {
      SourceState state = heard(service, instance);
      MetadataRoute match =
          candidates.stream()
              .filter(route -> route.metadata() != null || state.health().isRouted())
              .filter(route -> isFrom(instance, route))
              .findFirst()
              .orElse(null);
      if (match == null) {
        tell(service, instance, gone, null);
        unmatched.add(instance);
      } else {
        LoadReport report = match.toReport(percentUp(match));
        tell(service, instance, match.event(report), report);
      }
    }
    // Where no instance was ever reported by a route, nobody has left one out.
    if (service.instances().stream()
        .anyMatch(each -> heard(service, each).health() != Health.UNHEARD)) {
      unmatched.stream()
          .filter(instance -> hasSentAll(service, instance))
          .forEach(instance -> tell(service, instance, HealthEvent.MISSING_AT_END_OF_RIB, null));
    }
  }

  private SourceState heard(Service service, Instance instance) {
    return loop.heard(service.name(), instance.name(), ReportSource.BGP);
  }

  private void tell(
      Service service, Instance instance, HealthEvent event, @Nullable LoadReport report) {
    SourceState before = heard(service, instance);
    if (!before.after(event, report, loop.now()).saysTheSameAs(before)) {
      loop.hear(service.name(), instance.name(), ReportSource.BGP, event, report);
    }
  }

  private boolean hasSentAll(Service service, Instance instance) {
    IpAddress address = service.address();
    return address != null
        && synchronizedPeers.stream()
            .anyMatch(
                peer -> isEgress(instance, peer.routerId()) && peer.ipv6() == address.isIpv6());
  }

  /** An IPv4 router ID may come mapped, as the next hop of an IPv6 route. */
  private boolean isEgress(Instance instance, IpAddress address) {
    return loop.topology()
        .node(instance.egress())
        .filter(
            node ->
                node.routerId().toIpv6().equals(address.toIpv6())
                    || node.otherRouterIds().contains(address))
        .isPresent();
  }

  /** Returns the routes that lead to an address, the most specific first. */
  private List<MetadataRoute> covering(@Nullable IpAddress address) {
    List<MetadataRoute> found = new ArrayList<>();
    routes.keySet().stream()
        .filter(prefix -> covers(prefix, address))
        .sorted(Comparator.comparingInt(Prefix::length).reversed())
        .forEach(prefix -> found.addAll(Objects.requireNonNull(routes.get(prefix))));
    return found;
  }

  private boolean isFrom(Instance instance, MetadataRoute candidate) {
    SiteAvailability site = candidate.site();
    if (instance.siteId() != null && (site == null || site.siteId() != instance.siteId())) {
      return false;
    }
    if (instance.nextHop() != null) {
      return instance.nextHop().toIpv6().equals(candidate.nextHop().toIpv6());
    }
    return isEgress(instance, candidate.nextHop()) || isEgress(instance, candidate.originator());
  }

  private int percentUp(MetadataRoute route) {
    SiteAvailability site = route.site();
    if (site == null) {
      return 100;
    }
    SiteKey key = new SiteKey(route.originator(), site.siteId());
    return site.tagOnly() ? percentUp.getOrDefault(key, 100) : site.percent();
  }

  private static boolean speaksForSite(@Nullable List<MetadataRoute> some) {
    return some != null && some.stream().anyMatch(r -> r.site() != null && !r.site().tagOnly());
  }

  /** One route, usually the egress's loopback, gives the figure for all that name its site. */
  private boolean indexSites(boolean sessionLost) {
    Map<SiteKey, Integer> before = percentUp;
    percentUp = new HashMap<>();
    for (List<MetadataRoute> some : routes.values()) {
      for (MetadataRoute route : some) {
        SiteAvailability site = route.site();
        if (site != null && !site.tagOnly()) {
          SiteKey key = new SiteKey(route.originator(), site.siteId());
          percentUp.merge(key, site.percent(), Math::min);
        }
      }
    }
    before.forEach(
        (site, percent) -> {
          if (sessionLost && percent == 0) {
            lostWhileDown.add(site);
          }
        });
    lostWhileDown.removeAll(percentUp.keySet());
    lostWhileDown.forEach(site -> percentUp.put(site, 0));
    return !percentUp.equals(before);
  }

  private static boolean covers(Prefix prefix, @Nullable IpAddress address) {
    return address != null && prefix.contains(address);
  }
}
