package io.catsteer.forwarder;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.bgp.message.Prefix;
import java.time.Duration;
import java.util.List;

/**
 * What a forwarder may steer, and which parts of the kernel are its own.
 *
 * @param prefixes the only destinations that it may steer
 * @param idleTimeout how long a pin outlives its last packet
 * @param markMask its bits of the packet mark
 * @param firstTable the first of its routing tables, of which there is one for each value of those
 *     bits and one more
 * @param restartWait how long what a former run left may stay untouched, while peers send routes
 * @param checkInterval how often it looks for damage to repair
 * @param dryRun whether it only reads from the kernel
 */
public record ForwarderSettings(
    List<Prefix> prefixes,
    Pin pin,
    Duration idleTimeout,
    int maxPins,
    long markMask,
    int firstTable,
    int rulePriority,
    Duration restartWait,
    Duration checkInterval,
    boolean dryRun) {
  /** Steers nothing, and has the usual value of every other setting. */
  public static final ForwarderSettings DEFAULT =
      new ForwarderSettings(
          List.of(),
          Pin.FLOW,
          Duration.ofMinutes(5),
          262_144,
          0xFF00_0000L,
          51_000,
          900,
          Duration.ofSeconds(60),
          Duration.ofSeconds(5),
          false);

  /** What stays with one instance. */
  public enum Pin {
    FLOW,
    CLIENT,
    OFF
  }

  public ForwarderSettings {
    prefixes = List.copyOf(prefixes);
    checkMask(markMask);
  }

  /** Returns the mask if it can serve. */
  public static long checkMask(long mask) {
    long bits = mask >>> Long.numberOfTrailingZeros(mask);
    checkArgument(
        mask >>> 32 == 0 && bits >= 0xF && bits <= 0xFF && (bits & (bits + 1)) == 0,
        "expected 4 to 8 adjacent bits, such as 0xff000000");
    return mask;
  }

  /** A slot is a value of the mark bits. It selects one segment list of the packet's policy. */
  int lastSlot() {
    return (int) (markMask >>> Long.numberOfTrailingZeros(markMask));
  }

  long mark(int slot) {
    return (long) slot << Long.numberOfTrailingZeros(markMask);
  }

  boolean allows(Prefix destination) {
    return prefixes.stream()
        .anyMatch(
            prefix ->
                prefix.length() <= destination.length() && prefix.contains(destination.address()));
  }

  List<IpVersion> versions() {
    return IpVersion.of(prefixes);
  }
}
