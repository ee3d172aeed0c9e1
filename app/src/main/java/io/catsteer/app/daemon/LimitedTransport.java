package io.catsteer.app.daemon;

import io.netty.channel.ChannelFactory;
import io.netty.channel.ServerChannel;
import io.vertx.core.impl.transports.NioTransport;
import io.vertx.core.transport.Transport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts the limit on Vert.x's listening socket, since it tells of a connection only after TLS. */
final class LimitedTransport extends NioTransport implements Transport {
  private final Supplier<ConnectionLimit> limit;

  LimitedTransport(Supplier<ConnectionLimit> limit) {
    this.limit = limit;
  }

  @Override
  public ChannelFactory<? extends ServerChannel> serverChannelFactory(boolean domainSocket) {
    return () -> {
      ServerChannel listener = super.serverChannelFactory(domainSocket).newChannel();
      listener.pipeline().addLast(limit.get());
      return listener;
    };
  }

  @Override
  public String name() {
    return "nio";
  }

  @Override
  public boolean available() {
    return true;
  }

  @Override
  public @Nullable Throwable unavailabilityCause() {
    return null;
  }

  @Override
  public NioTransport implementation() {
    return this;
  }
}
