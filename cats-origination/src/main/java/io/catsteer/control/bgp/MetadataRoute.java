package io.catsteer.control.bgp;

import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.metadata.EdgeMetadata;
import io.catsteer.bgp.metadata.EdgeMetadataCodec;
import io.catsteer.bgp.metadata.MetadataFormatException;
import io.catsteer.bgp.metadata.MetadataItem;
import io.catsteer.bgp.metadata.MetadataItem.AvailableResource;
import io.catsteer.bgp.metadata.MetadataItem.ServiceCapability;
import io.catsteer.bgp.metadata.MetadataItem.SiteAvailability;
import io.catsteer.bgp.metadata.MetadataItem.SitePreference;
import io.catsteer.control.HealthEvent;
import io.catsteer.control.LoadReport;
import io.catsteer.control.LoadReport.SiteFacts;
import io.catsteer.control.ReportField;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.transport.ThrottledLog;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What a received unicast route says of a site.
 *
 * @param lastResort whether it has the community GRACEFUL_SHUTDOWN
 * @param metadata null unless it is there and well formed
 */
record MetadataRoute(
    IpAddress nextHop, IpAddress originator, boolean lastResort, @Nullable EdgeMetadata metadata) {
  private static final ThrottledLog LOG =
      new ThrottledLog(LoggerFactory.getLogger(MetadataRoute.class));

  static boolean isOne(HeldRoute route) {
    return route.attributes().has(AttributeType.EDGE_METADATA);
  }

  static MetadataRoute of(HeldRoute route) {
    return new MetadataRoute(
        route.nextHop(),
        route.originator(),
        route.attributes().communities().gracefulShutdown(),
        metadata(route));
  }

  private static @Nullable EdgeMetadata metadata(HeldRoute route) {
    Octets value = route.attributes().value(AttributeType.EDGE_METADATA.code());
    try {
      return value == null ? null : EdgeMetadataCodec.decode(value);
    } catch (MetadataFormatException e) {
      LOG.warn("{}: Edge Metadata discarded: {}", route, String.valueOf(e.getMessage()));
      return null;
    }
  }

  @Nullable SiteAvailability site() {
    return metadata == null ? null : metadata.siteAvailability().orElse(null);
  }

  LoadReport toReport(int percentUp) {
    if (metadata == null) {
      return LoadReport.NO_FIGURES;
    }
    Optional<Long> capability =
        metadata.serviceCapability(MetadataItem.NORMALIZED).map(ServiceCapability::value);
    Optional<Double> used =
        metadata
            .availableResource(MetadataItem.NORMALIZED)
            .flatMap(spare -> used(spare, capability));
    Optional<Double> slowness = metadata.relativeDelay().map(delay -> delay.value() / 100.0);
    return new LoadReport(
        percentUp > 0 && capability.orElse(1L) > 0,
        Stream.concat(used.stream(), slowness.stream())
            .max(Double::compare)
            .map(load -> Map.of(ReportField.LOAD, load))
            .orElse(Map.of()),
        new SiteFacts(
            capability.orElse(null),
            percentUp,
            metadata.sitePreference().map(SitePreference::value).orElse(0L)));
  }

  /** Returns what it means that the route is there and gives this report. See {@link Agent}. */
  HealthEvent event(LoadReport report) {
    if (!report.available()) {
      return lastResort && Objects.equals(report.site().capacity(), 0L)
          ? HealthEvent.AGENT_DECLARED_DOWN
          : HealthEvent.ROUTED_DOWN;
    }
    if (lastResort) {
      return HealthEvent.ROUTED_AS_LAST_RESORT;
    }
    SiteAvailability site = site();
    boolean unchecked =
        report.figures().isEmpty() && site != null && site.tagOnly() && site.percent() == 0;
    return unchecked ? HealthEvent.ROUTED_UNCHECKED : HealthEvent.ROUTED_UP;
  }

  /** An amount that is not a percentage means something only beside the site's whole capability. */
  private static Optional<Double> used(AvailableResource spare, Optional<Long> capability) {
    Optional<Long> whole = spare.isPercent() ? Optional.of(100L) : capability;
    return whole.filter(all -> all > 0).map(all -> (double) Math.max(0, all - spare.value()) / all);
  }
}
