package io.catsteer.transport;

import static com.google.common.base.Preconditions.checkArgument;

import io.netty.channel.epoll.Epoll;
import org.jspecify.annotations.Nullable;

/**
 * How the connections with one peer are guarded.
 *
 * @param password the TCP-MD5 key (RFC 2385), or null for none
 * @param ttlHops how many hops away the peer may be (RFC 5082): 1 for a neighbor, 0 for any number
 */
public record Protection(@Nullable Password password, int ttlHops) {
  public static final Protection NONE = new Protection(null, 0);

  public Protection {
    checkArgument(ttlHops >= 0 && ttlHops <= 254, "ttl-security %s is outside 0 to 254", ttlHops);
  }

  /**
   * Checks that this platform can give this protection.
   *
   * @throws TransportException if it cannot
   */
  public void checkSupported() {
    if ((password != null || ttlHops > 0) && !Epoll.isAvailable()) {
      throw new TransportException(
          (password != null ? "a password (TCP-MD5)" : "TTL security")
              + " needs Netty's native transport for Linux on x86-64 or AArch64,"
              + " which is not available here",
          Epoll.unavailabilityCause());
    }
  }

  /** Returns the least TTL that a packet from the peer may have. */
  int minimumTtl() {
    return ttlHops == 0 ? 0 : 256 - ttlHops;
  }
}
