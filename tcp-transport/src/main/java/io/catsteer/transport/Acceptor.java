package io.catsteer.transport;

import com.google.common.net.InetAddresses;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A listening socket that lets in only the addresses that it was given. */
public final class Acceptor implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(Acceptor.class);

  private final Channel server;
  private final InetAddress host;
  private final Consumer<Channel> onAccept;
  private final ThrottledLog refusals = new ThrottledLog(log);
  private volatile Map<InetAddress, Protection> peers = Map.of();

  private Acceptor(Channel server, InetAddress host, Consumer<Channel> onAccept) {
    this.server = server;
    this.host = host;
    this.onAccept = onAccept;
  }

  static Acceptor bind(
      Channel server,
      InetSocketAddress address,
      Map<InetAddress, Protection> peers,
      Consumer<Channel> onAccept) {
    Acceptor acceptor = new Acceptor(server, address.getAddress(), onAccept);
    try {
      server.pipeline().addLast(acceptor.new Handler());
      acceptor.allow(peers);
      ChannelFuture bound = server.bind(address).awaitUninterruptibly();
      if (!bound.isSuccess()) {
        throw cannotListen(address, bound.cause());
      }
      return acceptor;
    } catch (TransportException e) {
      acceptor.close();
      throw e;
    }
  }

  /** Says why an address cannot be listened on, and what to do about it. */
  public static TransportException cannotListen(InetSocketAddress address, Throwable cause) {
    String reason = TransportException.describe(cause);
    if (reason.equals("permission denied") && address.getPort() < 1024) {
      reason = "a port below 1024 needs root or CAP_NET_BIND_SERVICE; or choose a higher one";
    }
    return new TransportException(
        "cannot listen on " + Transport.format(address) + ": " + reason, cause);
  }

  /** Returns the address, with the port that the kernel chose if it was given as 0. */
  public InetSocketAddress address() {
    return (InetSocketAddress) server.localAddress();
  }

  /**
   * Replaces the addresses that may connect. Open connections stay.
   *
   * @throws TransportException if a protection cannot be had
   */
  public void allow(Map<InetAddress, Protection> peers) {
    // The listener can hold all peers only to the loosest limit; each connection gets its own.
    int minimumTtl = peers.isEmpty() ? 0 : Integer.MAX_VALUE;
    for (Protection protection : peers.values()) {
      protection.checkSupported();
      minimumTtl = Math.min(minimumTtl, protection.minimumTtl());
    }
    SocketOptions.setPasswords(server, peers);
    SocketOptions.setTtl(server, host, minimumTtl);
    this.peers = Map.copyOf(peers);
  }

  /** Frees the port. This waits for the event loop, so call it from another thread. */
  @Override
  public void close() {
    server.close().awaitUninterruptibly();
    // NIO frees the port only when its selector next runs.
    server.eventLoop().schedule(() -> {}, 1, TimeUnit.MILLISECONDS).awaitUninterruptibly();
  }

  private void admit(Channel channel) {
    InetAddress remote = ((InetSocketAddress) channel.remoteAddress()).getAddress();
    Protection protection = peers.get(remote);
    if (protection == null) {
      refusals.warn(
          "refused a connection to {} from {}, which is not a configured peer",
          Transport.format(address()),
          InetAddresses.toAddrString(remote));
      channel.close();
      return;
    }
    SocketOptions.setTtl(channel, remote, protection.minimumTtl());
    onAccept.accept(channel);
  }

  private final class Handler extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object accepted) {
      Channel channel = (Channel) accepted;
      server.eventLoop().register(channel);
      try {
        admit(channel);
      } catch (RuntimeException e) {
        channel.close();
        throw e;
      }
    }

    /** Pauses, since a failure to accept, such as too many open files, would repeat at once. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      refusals.warn("cannot accept a connection: {}", TransportException.describe(cause));
      server.config().setAutoRead(false);
      server.eventLoop().schedule(() -> server.config().setAutoRead(true), 1, TimeUnit.SECONDS);
    }
  }
}
