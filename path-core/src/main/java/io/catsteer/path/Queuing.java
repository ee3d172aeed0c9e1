package io.catsteer.path;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;

/** How a link serves deterministic flows (RFC 9320 §6). */
public sealed interface Queuing {
  /** Returns the priority that such flows are given on the link. */
  int priority();

  /**
   * A server that guarantees {@code rate} bit/s after at most {@code latency} (§6.5).
   *
   * @param buffer in octets, for the bursts of all its flows; zero for no limit
   */
  record RateLatency(long rate, Duration latency, long buffer, int priority) implements Queuing {
    public static final long MAX_BUFFER = 1L << 40;

    public RateLatency {
      checkArgument(buffer >= 0 && buffer <= MAX_BUFFER, "the buffer is outside 0 to 2^40 octets");
      checkArgument(rate > 0, "the rate must be above zero");
      checkArgument(!latency.isNegative(), "the latency cannot be negative");
      checkArgument(priority >= 0, "the priority cannot be negative");
    }
  }

  /** Cyclic queuing and forwarding, which sends nothing in each cycle's dead time (§6.6). */
  record Cyclic(Duration cycle, Duration deadTime, int priority) implements Queuing {
    public Cyclic {
      checkArgument(!deadTime.isNegative(), "the dead time cannot be negative");
      checkArgument(cycle.compareTo(deadTime) > 0, "the cycle must be longer than the dead time");
      checkArgument(priority >= 0, "the priority cannot be negative");
    }
  }
}
