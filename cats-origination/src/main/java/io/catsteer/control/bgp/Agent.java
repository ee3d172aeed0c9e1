package io.catsteer.control.bgp;

import io.catsteer.bgp.UnicastRoute;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.bgp.metadata.EdgeMetadata;
import io.catsteer.bgp.metadata.EdgeMetadataCodec;
import io.catsteer.bgp.metadata.MetadataItem;
import io.catsteer.bgp.metadata.MetadataItem.AvailableResource;
import io.catsteer.bgp.metadata.MetadataItem.RelativeDelay;
import io.catsteer.bgp.metadata.MetadataItem.ServiceCapability;
import io.catsteer.bgp.metadata.MetadataItem.SiteAvailability;
import io.catsteer.bgp.metadata.MetadataItem.SitePreference;
import io.catsteer.control.LoadReport;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An instance whose reports this speaker passes on to controllers as Edge Metadata.
 *
 * @param worstDelay the service delay that goes out as 100 on the relative scale
 * @param holdDown the least time between two announcements, unless much changes
 */
public record Agent(
    String service,
    String instance,
    Prefix prefix,
    IpAddress nextHop,
    int siteId,
    @Nullable Long preference,
    @Nullable Long capacity,
    Duration worstDelay,
    Duration holdDown,
    Duration metricsTtl) {

  /** Returns the route that says what a report says. With no figures, an agent starts with it. */
  public UnicastRoute route(LoadReport report) {
    return route(report, capacity, 0);
  }

  /**
   * Returns the route of an instance that is reported to be up. Where no figure shows that a report
   * has come, the percentage of sub-TLV 2 does, which other receivers ignore beside the I flag.
   */
  UnicastRoute upRoute(LoadReport report) {
    boolean hasFigures = report.effectiveLoad() != null || report.serviceDelayMs() != null;
    return hasFigures ? route(report) : route(report, capacity, 100);
  }

  UnicastRoute silentRoute() {
    return route(LoadReport.NO_FIGURES).asLastResort();
  }

  /**
   * Returns a route with no capability. A withdrawal would tell a controller that starts later
   * nothing. Peers that cannot read the attribute do get one.
   */
  UnicastRoute downRoute() {
    return route(LoadReport.NO_FIGURES, 0L, 0).asLastResort();
  }

  private UnicastRoute route(LoadReport report, @Nullable Long capability, int percentUp) {
    List<MetadataItem> items = new ArrayList<>();
    if (preference != null) {
      items.add(new SitePreference(preference));
    }
    items.add(new SiteAvailability(true, siteId, percentUp));
    Double load = report.effectiveLoad();
    Double delayMs = report.serviceDelayMs();
    if (delayMs != null) {
      items.add(new RelativeDelay(percent(relative(delayMs))));
    }
    if (capability != null) {
      items.add(new ServiceCapability(MetadataItem.NORMALIZED, capability));
    }
    if (load != null) {
      items.add(new AvailableResource(MetadataItem.NORMALIZED, true, 100 - percent(load)));
    }
    return new UnicastRoute(
        prefix, nextHop, null, EdgeMetadataCodec.encode(new EdgeMetadata(items)));
  }

  /** Returns the load that a controller will read from the route of this report, if any. */
  OptionalDouble loadRead(LoadReport report) {
    Double delayMs = report.serviceDelayMs();
    return Stream.of(report.effectiveLoad(), delayMs == null ? null : relative(delayMs))
        .filter(Objects::nonNull)
        .mapToDouble(load -> Math.min(1, load))
        .max();
  }

  private double relative(double delayMs) {
    return delayMs * 1e6 / (double) worstDelay.toNanos();
  }

  private static long percent(double fraction) {
    return Math.round(100 * Math.min(1, fraction));
  }
}
