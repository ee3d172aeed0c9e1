package io.catsteer.it.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A TCP relay that a test can cut, losing whatever is on its way. */
final class Cable implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();

  /** Relays each connection to the far end, from the address that it came from. */
  Cable(InetSocketAddress farEnd) throws IOException {
    inBackground(
        () -> {
          while (!server.isClosed()) {
            Socket near = server.accept();
            inBackground(() -> relay(near, farEnd));
          }
        });
  }

  InetSocketAddress address() {
    return (InetSocketAddress) server.getLocalSocketAddress();
  }

  void cut() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void relay(Socket near, InetSocketAddress farEnd) throws IOException {
    sockets.add(near);
    try (near;
        Socket far = new Socket(farEnd.getAddress(), farEnd.getPort(), near.getInetAddress(), 0)) {
      inBackground(() -> copy(far, near));
      copy(near, far);
    } finally {
      sockets.remove(near);
    }
  }

  private static void copy(Socket from, Socket to) throws IOException {
    try (to) {
      to.setTcpNoDelay(true);
      from.getInputStream().transferTo(to.getOutputStream());
    }
  }

  private static void inBackground(Io work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException expected) {
                // A broken connection is what this class is for.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    server.close();
    cut();
  }

  private interface Io {
    void run() throws IOException;
  }
}
