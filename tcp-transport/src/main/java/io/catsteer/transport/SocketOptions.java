package io.catsteer.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.unix.IntegerUnixChannelOption;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;

/**
 * Sets the Linux socket options behind a {@link Protection}. Netty's bootstraps only log an option
 * that fails, which would leave a session unguarded; here it is an error.
 */
final class SocketOptions {
  private static final int MAX_TTL = 255;

  private SocketOptions() {}

  /** Replaces the socket's TCP-MD5 keys with those of these peers. */
  static void setPasswords(Channel channel, Map<InetAddress, Protection> peers) {
    Map<InetAddress, byte[]> keys = new HashMap<>();
    for (Map.Entry<InetAddress, Protection> peer : peers.entrySet()) {
      Password password = peer.getValue().password();
      if (password != null) {
        keys.put(peer.getKey(), password.key());
      }
    }
    if (Epoll.isAvailable()) {
      try {
        channel.config().setOption(EpollChannelOption.TCP_MD5SIG, keys);
      } catch (ChannelException e) {
        throw new TransportException(
            "the kernel refuses a password (TCP-MD5): " + TransportException.describe(e), e);
      }
    }
  }

  /** Sends with the greatest TTL, and drops what arrives with less than {@code minimum}. */
  static void setTtl(Channel channel, InetAddress address, int minimum) {
    if (!Epoll.isAvailable()) {
      return;
    }
    try {
      // An IPv6 socket may carry IPv4 too, so it gets both pairs.
      set(channel, Linux.IP_TTL, MAX_TTL);
      set(channel, Linux.IP_MINTTL, minimum);
      if (address instanceof Inet6Address) {
        set(channel, Linux.IPV6_UNICAST_HOPS, MAX_TTL);
        set(channel, Linux.IPV6_MINHOPCOUNT, minimum);
      }
    } catch (ChannelException e) {
      if (minimum > 0) {
        throw new TransportException(
            "the kernel refuses TTL security: " + TransportException.describe(e), e);
      }
    }
  }

  private static void set(Channel channel, Linux option, int value) {
    channel
        .config()
        .setOption(new IntegerUnixChannelOption(option.name(), option.level, option.code), value);
  }

  /** The numbers of linux/in.h and linux/in6.h. */
  private enum Linux {
    IP_TTL(0, 2),
    IP_MINTTL(0, 21),
    IPV6_UNICAST_HOPS(41, 16),
    IPV6_MINHOPCOUNT(41, 73);

    final int level;
    final int code;

    Linux(int level, int code) {
      this.level = level;
      this.code = code;
    }
  }
}
