package io.catsteer.path.detnet;

import io.catsteer.srpolicy.model.DataPlane;

/**
 * A flow as a leaky bucket (RFC 9320 §4.2).
 *
 * @param burst in bits
 * @param rate in bit/s
 */
record Bucket(double burst, double rate) {
  /** Preamble, header, checksum and gap. */
  private static final int ETHERNET = 38;

  private static final int LABEL = 4;
  private static final int IPV6_AND_ROUTING_HEADERS = 48;
  private static final int SRV6_SID = 16;

  /** Returns the flow as it is on the wire under a list of so many segments. */
  static Bucket of(Flow flow, DataPlane plane, int segments) {
    int encapsulation =
        plane == DataPlane.MPLS ? LABEL * segments : IPV6_AND_ROUTING_HEADERS + SRV6_SID * segments;
    double burst = 8.0 * flow.packets() * (flow.payload() + encapsulation + ETHERNET);
    return new Bucket(burst, burst * 1e9 / (double) flow.interval().toNanos());
  }

  /** Returns the bits that come at the steady rate in so many nanoseconds. */
  double bitsIn(double nanos) {
    return rate * nanos / 1e9;
  }
}
