package io.catsteer.path;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Where a node is drawn: degrees east and north for a real place, or any plane for a synthetic one.
 */
public record Coordinates(double longitude, double latitude) {
  public Coordinates {
    checkArgument(
        Double.isFinite(longitude) && Double.isFinite(latitude), "coordinates must be finite");
  }
}
