package io.catsteer.transport;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelHandler;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One event loop and the TCP connections that it serves: epoll where it is present, else NIO. All
 * handlers and timers run on its one thread, so a speaker needs no locks.
 */
public final class Transport implements AutoCloseable {
  private final EventLoopGroup group;
  private final EventLoop loop;

  public Transport(String threadName) {
    group =
        new MultiThreadIoEventLoopGroup(
            1,
            new DefaultThreadFactory(threadName),
            Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
    loop = group.next();
  }

  /** Writes an address as {@code 127.0.0.1:179} or {@code [::1]:179}. */
  public static String format(InetSocketAddress address) {
    String host = InetAddresses.toAddrString(address.getAddress());
    return HostAndPort.fromParts(host, address.getPort()).toString();
  }

  public EventLoop loop() {
    return loop;
  }

  /**
   * Runs a task on the event loop and waits for its result. After {@link #close} the caller runs it
   * instead, so that a late question gets the last state and no error.
   */
  public <T> T call(Supplier<T> task) {
    if (loop.inEventLoop()) {
      return task.get();
    }
    try {
      return loop.submit(task::get).syncUninterruptibly().getNow();
    } catch (RejectedExecutionException e) {
      loop.terminationFuture().awaitUninterruptibly();
      synchronized (this) {
        return task.get();
      }
    }
  }

  /** Does as {@link #call}, for a task without a result. */
  public void run(Runnable task) {
    call(
        () -> {
          task.run();
          return true;
        });
  }

  /**
   * Starts to listen. This waits for the event loop, so call it from another thread.
   *
   * @param peers the only addresses that may connect
   * @param onAccept is given each connection on the event loop, before anything is read
   * @throws TransportException if the address or a protection cannot be had
   */
  public Acceptor listen(
      InetSocketAddress address, Map<InetAddress, Protection> peers, Consumer<Channel> onAccept) {
    Channel server;
    try {
      server =
          Epoll.isAvailable()
              ? new EpollServerSocketChannel(familyOf(address))
              : new NioServerSocketChannel();
    } catch (ChannelException e) {
      throw Acceptor.cannotListen(address, e);
    }
    loop.register(server).syncUninterruptibly();
    return Acceptor.bind(server, address, peers, onAccept);
  }

  /**
   * Starts to connect. Call it on the event loop. {@link TransportException#describe} puts a
   * failure of the future in words.
   *
   * @param local the address to dial from, or null to let the kernel choose
   */
  public Future<Void> dial(
      InetSocketAddress remote,
      @Nullable InetAddress local,
      Protection protection,
      Duration timeout,
      ChannelHandler handler) {
    Channel channel;
    try {
      channel =
          Epoll.isAvailable() ? new EpollSocketChannel(familyOf(remote)) : new NioSocketChannel();
    } catch (ChannelException e) {
      return loop.newFailedFuture(e);
    }
    channel.config().setConnectTimeoutMillis(Ints.saturatedCast(timeout.toMillis()));
    channel.pipeline().addLast(handler);
    loop.register(channel);
    try {
      protection.checkSupported();
      SocketOptions.setPasswords(channel, Map.of(remote.getAddress(), protection));
      SocketOptions.setTtl(channel, remote.getAddress(), protection.minimumTtl());
    } catch (TransportException e) {
      channel.close();
      return channel.newFailedFuture(e);
    }
    return channel.connect(remote, local == null ? null : new InetSocketAddress(local, 0));
  }

  /** Closes every socket and ends the thread. */
  @Override
  public void close() {
    group.shutdownGracefully(0, 2, SECONDS).awaitUninterruptibly();
  }

  private static SocketProtocolFamily familyOf(InetSocketAddress address) {
    return address.getAddress() instanceof Inet6Address
        ? SocketProtocolFamily.INET6
        : SocketProtocolFamily.INET;
  }
}
