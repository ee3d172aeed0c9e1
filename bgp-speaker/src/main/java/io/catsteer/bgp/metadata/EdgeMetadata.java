package io.catsteer.bgp.metadata;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.bgp.metadata.MetadataItem.AvailableResource;
import io.catsteer.bgp.metadata.MetadataItem.RelativeDelay;
import io.catsteer.bgp.metadata.MetadataItem.ServiceCapability;
import io.catsteer.bgp.metadata.MetadataItem.SiteAvailability;
import io.catsteer.bgp.metadata.MetadataItem.SitePreference;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The attribute's sub-TLVs in their order. Each query gives the first of its kind, and nothing if
 * the draft says to ignore that one's value.
 */
public record EdgeMetadata(List<MetadataItem> items) {
  private static final int FULL = 100;

  public EdgeMetadata {
    checkArgument(!items.isEmpty(), "Edge Metadata needs at least one sub-TLV");
    items = List.copyOf(items);
  }

  public Optional<SitePreference> sitePreference() {
    return all(SitePreference.class).findFirst().filter(item -> item.value() != 0);
  }

  public Optional<SiteAvailability> siteAvailability() {
    return all(SiteAvailability.class)
        .findFirst()
        .filter(item -> item.tagOnly() || item.percent() <= FULL);
  }

  public Optional<RelativeDelay> relativeDelay() {
    return all(RelativeDelay.class).findFirst().filter(item -> item.value() <= FULL);
  }

  public Optional<ServiceCapability> serviceCapability(int metricType) {
    return all(ServiceCapability.class).filter(item -> item.metricType() == metricType).findFirst();
  }

  public Optional<AvailableResource> availableResource(int metricType) {
    return all(AvailableResource.class)
        .filter(item -> item.metricType() == metricType)
        .findFirst()
        .filter(item -> !item.isPercent() || item.value() <= FULL);
  }

  private <T> Stream<T> all(Class<T> kind) {
    return items.stream().filter(kind::isInstance).map(kind::cast);
  }
}
