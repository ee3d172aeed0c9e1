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
import org.jspecify.annotations.Nullable;

/**
 * An instance whose reports this speaker passes on to controllers as Edge Metadata.
 *
 * @param worstDelay the service delay that goes out as 100 on the relative scale
 * @param holdDown the least time between two announcements, unless availability changes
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

  /** Returns the route that says what a report says. */
  public UnicastRoute route(LoadReport report) {
    List<MetadataItem> items = new ArrayList<>();
    if (preference != null) {
      items.add(new SitePreference(preference));
    }
    items.add(new SiteAvailability(true, siteId, 0));
    Double load = report.effectiveLoad();
    Double delayMs = report.serviceDelayMs();
    if (delayMs != null) {
      items.add(new RelativeDelay(percent(delayMs * 1e6 / (double) worstDelay.toNanos())));
    }
    if (capacity != null) {
      items.add(new ServiceCapability(MetadataItem.NORMALIZED, capacity));
    }
    if (load != null) {
      items.add(new AvailableResource(MetadataItem.NORMALIZED, true, 100 - percent(load)));
    }
    return new UnicastRoute(
        prefix, nextHop, null, EdgeMetadataCodec.encode(new EdgeMetadata(items)));
  }

  private static long percent(double fraction) {
    return Math.round(100 * Math.min(1, fraction));
  }
}
