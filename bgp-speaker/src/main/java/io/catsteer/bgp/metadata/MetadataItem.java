package io.catsteer.bgp.metadata;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.Octets;

/**
 * One sub-TLV. A value may be anything that its field can carry, even one that is to be ignored.
 */
public sealed interface MetadataItem {
  /** The metric type of a value that has been normalised across sites (§4.6). */
  int NORMALIZED = 0;

  /** The site's standing; higher wins (§4.2). */
  record SitePreference(long value) implements MetadataItem {
    public SitePreference {
      check("site preference", value, 32);
    }
  }

  /**
   * How much of a site is up (§4.3).
   *
   * @param tagOnly the I flag: the route belongs to the site, and the percentage means nothing.
   *     Without it, the percentage holds for all routes that are tagged with the site.
   */
  record SiteAvailability(boolean tagOnly, int siteId, int percent) implements MetadataItem {
    public SiteAvailability {
      check("site ID", siteId, 16);
      check("site availability", percent, 16);
    }
  }

  /** The predicted service delay from 0 to 100; higher is slower (§4.4.1). */
  record RelativeDelay(long value) implements MetadataItem {
    public RelativeDelay {
      check("relative delay", value, 32);
    }
  }

  /** What the site can do for the service when idle; higher wins (§4.6). */
  record ServiceCapability(int metricType, long value) implements MetadataItem {
    public ServiceCapability {
      check("metric type", metricType, 4);
      check("service capability", value, 32);
    }
  }

  /** What the site has to spare (§4.7). */
  record AvailableResource(int metricType, boolean isPercent, long value) implements MetadataItem {
    public AvailableResource {
      check("metric type", metricType, 4);
      check("available resource", value, 32);
    }
  }

  /** Any other sub-TLV, or a known one in another form, with all that follows its length. */
  record Unknown(int type, Octets value) implements MetadataItem {
    public Unknown {
      check("type", type, 16);
      check("length", value.length(), 8);
    }
  }

  private static void check(String field, long value, int bits) {
    checkArgument(value >>> bits == 0, "%s %s does not fit in %s bits", field, value, bits);
  }
}
