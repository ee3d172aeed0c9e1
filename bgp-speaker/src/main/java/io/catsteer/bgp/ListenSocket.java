package io.catsteer.bgp;

import static java.util.Objects.requireNonNull;

import io.catsteer.transport.Acceptor;
import io.catsteer.transport.Protection;
import io.catsteer.transport.Transport;
import io.catsteer.transport.TransportException;
import io.netty.channel.Channel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The socket on which peers call, if the configuration has one. Not for the event loop. */
final class ListenSocket {
  private final Transport transport;
  private final Consumer<Channel> onAccept;
  private volatile @Nullable Acceptor acceptor;
  private @Nullable InetSocketAddress configured;
  private Map<InetAddress, Protection> allowed = Map.of();
  private @Nullable List<Channel> waiting;

  ListenSocket(Transport transport, Consumer<Channel> onAccept) {
    this.transport = transport;
    this.onAccept = onAccept;
  }

  @Nullable InetSocketAddress address() {
    Acceptor current = acceptor;
    return current == null ? null : current.address();
  }

  /**
   * Listens as the configuration says and runs {@code onLoop}, or throws and listens as before. A
   * connection that comes in between waits, since its peer is not set up yet.
   */
  void configure(SpeakerConfig config, Runnable onLoop) {
    transport.run(() -> waiting = new ArrayList<>());
    try {
      listen(config);
      transport.run(onLoop);
    } finally {
      transport.run(this::admitWaiting);
    }
  }

  private void accept(Channel channel) {
    if (waiting == null) {
      onAccept.accept(channel);
    } else {
      channel.config().setAutoRead(false);
      waiting.add(channel);
    }
  }

  private void admitWaiting() {
    for (Channel channel : requireNonNull(waiting)) {
      onAccept.accept(channel);
      channel.config().setAutoRead(true);
    }
    waiting = null;
  }

  private void listen(SpeakerConfig config) {
    for (PeerConfig peer : config.peers()) {
      peer.protection().checkSupported();
    }
    Map<InetAddress, Protection> callers = new HashMap<>();
    for (PeerConfig peer : Peers.byAddress(config.peers()).values()) {
      callers.put(peer.address().toInetAddress(), peer.protection());
    }
    if (!Objects.equals(config.listen(), configured)) {
      move(config.listen(), callers);
    } else if (acceptor != null) {
      acceptor.allow(callers);
    }
    configured = config.listen();
    allowed = callers;
  }

  /** The old socket goes first, since the two addresses may overlap. */
  private void move(@Nullable InetSocketAddress address, Map<InetAddress, Protection> callers) {
    InetSocketAddress before = address();
    close();
    try {
      acceptor = address == null ? null : transport.listen(address, callers, this::accept);
    } catch (TransportException e) {
      acceptor = before == null ? null : transport.listen(before, allowed, this::accept);
      throw e;
    }
  }

  void close() {
    if (acceptor != null) {
      acceptor.close();
      acceptor = null;
    }
  }
}
