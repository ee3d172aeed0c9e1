package io.catsteer.control.bgp;

import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.bgp.metadata.MetadataItem.SiteAvailability;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ReceivedReport;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the unicast routes of egress routers as reports on the instances behind them. It belongs to
 * the control thread.
 */
public final class MetadataReports {
  private record InstanceKey(String service, String instance) {}

  private record SiteKey(IpAddress egress, int siteId) {}

  private final ControlLoop loop;

  /** The routes of each prefix that has come with Edge Metadata. */
  private final Map<Prefix, List<MetadataRoute>> routes = new HashMap<>();

  private final Map<InstanceKey, LoadReport> standing = new HashMap<>();
  private Map<SiteKey, Integer> percentUp = Map.of();

  public MetadataReports(ControlLoop loop) {
    this.loop = loop;
  }

  /** Takes the change of one unicast prefix. */
  public void routesChanged(RouteChange change) {
    Prefix prefix = change.nlri().prefix();
    if (!routes.containsKey(prefix) && change.received().stream().noneMatch(MetadataRoute::isOne)) {
      return;
    }
    List<MetadataRoute> now = change.received().stream().map(MetadataRoute::of).toList();
    List<MetadataRoute> before = now.isEmpty() ? routes.remove(prefix) : routes.put(prefix, now);
    boolean sitesChanged = (speaksForSite(now) || speaksForSite(before)) && indexSites();
    for (String name : loop.serviceNames()) {
      Service service = loop.service(name);
      if (sitesChanged || covers(prefix, service.address())) {
        review(service, change.sessionLost());
      }
    }
  }

  /** Matches the routes again, after the services or the topology have changed. */
  public void review() {
    standing.keySet().removeIf(key -> !loop.hasInstance(key.service(), key.instance()));
    if (!routes.isEmpty()) {
      loop.serviceNames().forEach(name -> review(loop.service(name), true));
    }
  }

  /**
   * A withdrawal stands until the route is back. A lost session says less of the site, so that
   * report expires like any other, and a dead feed does not withdraw a service for ever.
   */
  private void review(Service service, boolean absenceExpires) {
    List<MetadataRoute> candidates = covering(service.address());
    for (Instance instance : service.instances()) {
      InstanceKey key = new InstanceKey(service.name(), instance.name());
      MetadataRoute match =
          candidates.stream()
              .filter(route -> route.metadata() != null || standing.containsKey(key))
              .filter(route -> isFrom(instance, route))
              .findFirst()
              .orElse(null);
      LoadReport report = match == null ? null : match.toReport(percentUp(match));
      LoadReport before = report == null ? standing.remove(key) : standing.put(key, report);
      if (!Objects.equals(before, report)) {
        loop.report(
            service.name(),
            instance.name(),
            report == null
                ? new ReceivedReport(LoadReport.UNAVAILABLE, loop.now(), absenceExpires)
                : new ReceivedReport(report, loop.now(), false));
      }
    }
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
    HeldRoute route = candidate.route();
    if (instance.nextHop() != null) {
      return instance.nextHop().toIpv6().equals(route.nextHop().toIpv6());
    }
    IpAddress egress = loop.topology().node(instance.egress()).map(Node::routerId).orElse(null);
    return egress != null
        && (egress.toIpv6().equals(route.nextHop().toIpv6()) || egress.equals(route.originator()));
  }

  private int percentUp(MetadataRoute route) {
    SiteAvailability site = route.site();
    if (site == null) {
      return 100;
    }
    SiteKey key = new SiteKey(route.route().originator(), site.siteId());
    return site.tagOnly() ? percentUp.getOrDefault(key, 100) : site.percent();
  }

  private static boolean speaksForSite(@Nullable List<MetadataRoute> some) {
    return some != null && some.stream().anyMatch(r -> r.site() != null && !r.site().tagOnly());
  }

  /** One route, usually the egress's loopback, gives the figure for all that name its site. */
  private boolean indexSites() {
    Map<SiteKey, Integer> before = percentUp;
    percentUp = new HashMap<>();
    for (List<MetadataRoute> some : routes.values()) {
      for (MetadataRoute route : some) {
        SiteAvailability site = route.site();
        if (site != null && !site.tagOnly()) {
          SiteKey key = new SiteKey(route.route().originator(), site.siteId());
          percentUp.merge(key, site.percent(), Math::min);
        }
      }
    }
    return !percentUp.equals(before);
  }

  private static boolean covers(Prefix prefix, @Nullable IpAddress address) {
    return address != null && prefix.contains(address);
  }
}
