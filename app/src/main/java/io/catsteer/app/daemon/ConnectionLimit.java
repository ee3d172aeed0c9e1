package io.catsteer.app.daemon;

import com.google.common.collect.Iterators;
import com.sun.management.UnixOperatingSystemMXBean;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler.Sharable;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.SocketChannel;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Bounds the API's connections, so that they never take the descriptors that BGP and PCEP need. It
 * counts from the accept, before any TLS handshake. A new connection pushes out the oldest that has
 * not shown a token, so a flood of idle ones locks nobody out.
 */
@Sharable
public final class ConnectionLimit extends ChannelInboundHandlerAdapter {
  private static final int MOST = 1024;

  /** The API may have one in this many of the process's descriptors. */
  private static final int DESCRIPTOR_SHARE = 4;

  /** A client that sends its request an octet at a time is never idle, so it needs a deadline. */
  private static final long MOST_SECONDS_BETWEEN_REQUESTS = 120;

  /** A client's address is unique only together with the address that it dialled. */
  private record Ends(InetSocketAddress client, InetSocketAddress server) {}

  private record Open(Channel channel, long since) {}

  private final int most = (int) Math.min(MOST, descriptors() / DESCRIPTOR_SHARE);
  private final Map<Ends, Open> strangers = new LinkedHashMap<>();
  private final Map<Ends, Open> trusted = new LinkedHashMap<>();

  /** Counts those too that are still closing. */
  private int open;

  private long shed;

  private static long descriptors() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
        ? unix.getMaxFileDescriptorCount()
        : Long.MAX_VALUE;
  }

  @Override
  public void channelActive(ChannelHandlerContext listener) {
    var sweep =
        listener.executor().scheduleAtFixedRate(this::closeOverdue, 10, 10, TimeUnit.SECONDS);
    listener.channel().closeFuture().addListener(closed -> sweep.cancel(false));
    listener.fireChannelActive();
  }

  @Override
  public void channelRead(ChannelHandlerContext listener, Object accepted) {
    SocketChannel channel = (SocketChannel) accepted;
    if (admit(channel)) {
      listener.fireChannelRead(channel);
    } else {
      channel.unsafe().closeForcibly();
    }
  }

  private synchronized boolean admit(SocketChannel channel) {
    if (open >= most + most / 2) {
      shed++;
      return false;
    }
    if (strangers.size() + trusted.size() >= most) {
      // Where nearly all are trusted, a few newcomers must still live long enough to ask.
      Map<Ends, Open> pool = strangers.size() > most / 8 ? strangers : trusted;
      Iterators.consumingIterator(pool.values().iterator()).next().channel.close();
      shed++;
    }
    Ends ends = new Ends(channel.remoteAddress(), channel.localAddress());
    open++;
    strangers.put(ends, new Open(channel, System.nanoTime()));
    channel.closeFuture().addListener(closed -> forget(ends, channel));
    return true;
  }

  private synchronized void forget(Ends ends, Channel channel) {
    open--;
    for (Map<Ends, Open> pool : List.of(strangers, trusted)) {
      pool.computeIfPresent(ends, (key, known) -> known.channel.equals(channel) ? null : known);
    }
  }

  /** Notes that a connection has made a request that was allowed. */
  public synchronized void served(
      InetSocketAddress client, InetSocketAddress server, boolean trust) {
    Ends ends = new Ends(client, server);
    boolean wasTrusted = trusted.containsKey(ends);
    Open known = (wasTrusted ? trusted : strangers).remove(ends);
    if (known != null) {
      (trust || wasTrusted ? trusted : strangers)
          .put(ends, new Open(known.channel, System.nanoTime()));
    }
  }

  private synchronized void closeOverdue() {
    long earliest = System.nanoTime() - TimeUnit.SECONDS.toNanos(MOST_SECONDS_BETWEEN_REQUESTS);
    for (Map<Ends, Open> pool : List.of(strangers, trusted)) {
      pool.values().stream()
          .filter(each -> each.since - earliest < 0)
          .toList()
          .forEach(each -> each.channel.close());
    }
  }

  public synchronized int open() {
    return open;
  }

  /** Returns how many connections were closed or refused for want of room. */
  public synchronized long shed() {
    return shed;
  }
}
