package io.catsteer.path.detnet;

import io.catsteer.path.Link;
import io.catsteer.path.Queuing;

/**
 * A part of a link.
 *
 * @param rate in bit/s
 * @param burst in bits: of the buffer of a rate-latency link, or of each cycle of a cyclic one
 */
public record Share(long rate, long burst) {
  static final Share NONE = new Share(0, 0);

  /** One full Ethernet frame of lower priority may be in the way in each cycle (RFC 9320 §6.6). */
  private static final long INTERFERING_BITS = 8 * 1538;

  /** Returns all that a link can promise. */
  static Share capacityOf(Link link) {
    if (link.queuing() instanceof Queuing.RateLatency server) {
      long rate = link.bandwidth() == 0 ? server.rate() : Math.min(server.rate(), link.bandwidth());
      return new Share(rate, server.buffer() == 0 ? Long.MAX_VALUE : 8 * server.buffer());
    }
    if (link.queuing() instanceof Queuing.Cyclic cyclic) {
      double open = (double) cyclic.cycle().minus(cyclic.deadTime()).toNanos();
      return new Share(
          link.bandwidth(),
          Math.max(0, (long) ((double) link.bandwidth() * open / 1e9) - INTERFERING_BITS));
    }
    return NONE;
  }

  Share plus(Share other) {
    return new Share(rate + other.rate, burst + other.burst);
  }

  Share minus(Share other) {
    return new Share(rate - other.rate, burst - other.burst);
  }

  boolean fits(Share room) {
    return rate <= room.rate && burst <= room.burst;
  }
}
