package io.catsteer.bgp;

import io.catsteer.transport.Acceptor;
import io.catsteer.transport.Protection;
import io.catsteer.transport.Transport;
import io.catsteer.transport.TransportException;
import io.netty.channel.Channel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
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

  ListenSocket(Transport transport, Consumer<Channel> onAccept) {
    this.transport = transport;
    this.onAccept = onAccept;
  }

  @Nullable InetSocketAddress address() {
    Acceptor current = acceptor;
    return current == null ? null : current.address();
  }

  /** Listens as the configuration says, or throws and listens as before. */
  void configure(SpeakerConfig config) {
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
      acceptor = address == null ? null : transport.listen(address, callers, onAccept);
    } catch (TransportException e) {
      acceptor = before == null ? null : transport.listen(before, allowed, onAccept);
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
