package io.catsteer.bgp;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.bgp.message.Family;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Password;
import io.catsteer.transport.Protection;
import io.catsteer.transport.Transport;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one peer. A wrong one is an {@link IllegalArgumentException} that names it.
 *
 * @param localAddress the address to dial from, or null to let the kernel choose
 * @param passive whether to wait for the peer and never dial
 * @param propagate whether this eBGP peer gets received routes too, and not just our own
 * @param nextHop what stands in for our router ID as the next hop of SR Policy and link-state
 *     routes; a unicast route always keeps its own
 * @param edgeMetadata whether to offer capability 78, without which attribute 42 is not sent
 * @param maxRoutes how many routes the peer may give us in all, or 0 for any number
 * @param holdTime zero for no keepalives and no hold timer
 * @param sendHoldTime how long the peer may go without reading (RFC 9687), or zero for ever
 * @param connectRetry the longest pause between attempts; the pause doubles up to it from a second
 * @param filterTunnels whether attribute 23 is dropped, in and out, from all routes but SR Policies
 *     (RFC 9012 §11); null to do so for an eBGP peer only
 * @param pathReports whether it may get reports on candidate paths (RFC 9857) in the link-state
 *     family
 */
public record PeerConfig(
    IpAddress address,
    int port,
    @Nullable IpAddress localAddress,
    long as,
    boolean passive,
    boolean routeReflectorClient,
    Set<Family> families,
    Send send,
    boolean propagate,
    @Nullable IpAddress nextHop,
    boolean edgeMetadata,
    Protection protection,
    int maxRoutes,
    Duration holdTime,
    Duration sendHoldTime,
    Duration connectRetry,
    @Nullable Boolean filterTunnels,
    boolean pathReports) {
  public static final int DEFAULT_PORT = 179;

  /** Which SR Policies a peer gets. */
  public enum Send {
    /** Its own if its BGP identifier is one of {@link BgpSpeaker#setHeadends}, else all. */
    AUTO,
    /** Those with its BGP identifier as a Route Target, and those with no Route Target. */
    OWN,
    ALL
  }

  public PeerConfig {
    checkArgument(
        !address.isUnspecified() && !address.isMulticastOrBroadcast(),
        "address %s names no peer",
        address);
    checkArgument(port >= 1 && port <= 0xFFFF, "port %s is outside 1 to 65535", port);
    checkArgument(
        localAddress == null || localAddress.isIpv6() == address.isIpv6(),
        "local-address %s is not of the same IP version as %s",
        localAddress,
        address);
    checkArgument(
        nextHop == null || !nextHop.isMulticastOrBroadcast(), "next-hop %s names no host", nextHop);
    checkAs(as);
    checkArgument(!families.isEmpty(), "families is empty");
    families = Collections.unmodifiableSet(EnumSet.copyOf(families));
    checkArgument(maxRoutes >= 0, "max-routes %s is negative", maxRoutes);
    checkArgument(
        holdTime.isZero() || (holdTime.toSeconds() >= 3 && holdTime.toSeconds() <= 0xFFFF),
        "hold-time %s s is neither 0 nor from 3 to 65535 s",
        holdTime.toMillis() / 1e3);
    checkArgument(
        sendHoldTime.isZero()
            || (sendHoldTime.compareTo(holdTime) > 0 && sendHoldTime.toDays() < 7),
        "send-hold-time %s s is neither 0 nor between hold-time and a week",
        sendHoldTime.toSeconds());
    checkArgument(
        connectRetry.toMillis() >= 1 && connectRetry.toSeconds() <= 0xFFFF,
        "connect-retry %s ms is outside 1 ms to 65535 s",
        connectRetry.toMillis());
  }

  /**
   * Makes the settings of a peer that has the default {@link #filterTunnels} and {@link
   * #pathReports}.
   */
  public PeerConfig(
      IpAddress address,
      int port,
      @Nullable IpAddress localAddress,
      long as,
      boolean passive,
      boolean routeReflectorClient,
      Set<Family> families,
      Send send,
      boolean propagate,
      @Nullable IpAddress nextHop,
      boolean edgeMetadata,
      Protection protection,
      int maxRoutes,
      Duration holdTime,
      Duration sendHoldTime,
      Duration connectRetry) {
    this(
        address,
        port,
        localAddress,
        as,
        passive,
        routeReflectorClient,
        families,
        send,
        propagate,
        nextHop,
        edgeMetadata,
        protection,
        maxRoutes,
        holdTime,
        sendHoldTime,
        connectRetry,
        null,
        true);
  }

  static void checkAs(long as) {
    checkArgument(as >= 1 && as >>> 32 == 0, "as %s is outside 1 to 4294967295", as);
  }

  public static Builder builder(IpAddress address, long as) {
    return new Builder(address, as);
  }

  /**
   * Returns what tells this peer from the others: its address, with the port unless that is 179.
   */
  public String name() {
    return port == DEFAULT_PORT ? address.toString() : Transport.format(socketAddress());
  }

  InetSocketAddress socketAddress() {
    return new InetSocketAddress(address.toInetAddress(), port);
  }

  /** Starts from a peer that is dialled on port 179 for both SR Policy families. */
  public static final class Builder {
    private final IpAddress address;
    private final long as;
    private int port = DEFAULT_PORT;
    private @Nullable IpAddress localAddress;
    private boolean passive;
    private boolean routeReflectorClient;
    private Set<Family> families = Set.of(Family.IPV4_SRPOLICY, Family.IPV6_SRPOLICY);
    private Send send = Send.AUTO;
    private boolean propagate;
    private @Nullable IpAddress nextHop;
    private boolean edgeMetadata;
    private Protection protection = Protection.NONE;
    private int maxRoutes;
    private Duration holdTime = Duration.ofSeconds(90);
    private @Nullable Duration sendHoldTime;
    private Duration connectRetry = Duration.ofSeconds(30);

    private @Nullable Boolean filterTunnels;
    private boolean pathReports = true;

    private Builder(IpAddress address, long as) {
      this.address = address;
      this.as = as;
    }

    public Builder port(int port) {
      this.port = port;
      return this;
    }

    public Builder localAddress(@Nullable IpAddress localAddress) {
      this.localAddress = localAddress;
      return this;
    }

    public Builder passive(boolean passive) {
      this.passive = passive;
      return this;
    }

    public Builder routeReflectorClient(boolean routeReflectorClient) {
      this.routeReflectorClient = routeReflectorClient;
      return this;
    }

    public Builder families(Collection<Family> families) {
      this.families = Set.copyOf(families);
      return this;
    }

    public Builder send(Send send) {
      this.send = send;
      return this;
    }

    public Builder propagate(boolean propagate) {
      this.propagate = propagate;
      return this;
    }

    public Builder nextHop(@Nullable IpAddress nextHop) {
      this.nextHop = nextHop;
      return this;
    }

    public Builder edgeMetadata(boolean edgeMetadata) {
      this.edgeMetadata = edgeMetadata;
      return this;
    }

    public Builder password(String password) {
      protection = new Protection(Password.of(password), protection.ttlHops());
      return this;
    }

    /** Sets how many hops away the peer may be: 1 for a neighbor, 0 for any number. */
    public Builder ttlSecurity(int hops) {
      protection = new Protection(protection.password(), hops);
      return this;
    }

    public Builder maxRoutes(int maxRoutes) {
      this.maxRoutes = maxRoutes;
      return this;
    }

    public Builder holdTime(Duration holdTime) {
      this.holdTime = holdTime;
      return this;
    }

    /** Replaces the default, which is 8 minutes or twice the hold time, whichever is longer. */
    public Builder sendHoldTime(Duration sendHoldTime) {
      this.sendHoldTime = sendHoldTime;
      return this;
    }

    public Builder connectRetry(Duration connectRetry) {
      this.connectRetry = connectRetry;
      return this;
    }

    /** Replaces the default, which is to filter for an eBGP peer only. */
    public Builder filterTunnels(boolean filterTunnels) {
      this.filterTunnels = filterTunnels;
      return this;
    }

    public Builder pathReports(boolean pathReports) {
      this.pathReports = pathReports;
      return this;
    }

    public PeerConfig build() {
      return new PeerConfig(
          address,
          port,
          localAddress,
          as,
          passive,
          routeReflectorClient,
          families,
          send,
          propagate,
          nextHop,
          edgeMetadata,
          protection,
          maxRoutes,
          holdTime,
          sendHoldTime != null
              ? sendHoldTime
              : Duration.ofSeconds(Math.max(480, 2 * holdTime.toSeconds())),
          connectRetry,
          filterTunnels,
          pathReports);
    }
  }
}
