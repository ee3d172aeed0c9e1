package io.catsteer.path.detnet;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;

/**
 * A deterministic flow and what it needs (RFC 9016 §5.5, §5.9).
 *
 * @param packets the most that it sends in one interval
 * @param payload the largest, in octets
 * @param minBandwidth in bit/s; the least that is to be reserved on each link
 * @param hopByHop whether the bounds of the single hops must add up to no more than {@code
 *     maxLatency}, which is stricter since each of them pays for the burst
 */
public record Flow(
    int packets,
    int payload,
    Duration interval,
    long minBandwidth,
    Duration maxLatency,
    Duration maxVariation,
    boolean hopByHop) {
  public Flow {
    checkArgument(packets > 0 && payload >= 0, "a flow sends at least one packet in an interval");
    checkArgument(interval.compareTo(Duration.ZERO) > 0, "a flow's interval must be above zero");
    checkArgument(minBandwidth >= 0, "the bandwidth cannot be negative");
  }
}
