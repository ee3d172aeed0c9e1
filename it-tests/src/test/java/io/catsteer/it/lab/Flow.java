package io.catsteer.it.lab;

import static io.catsteer.it.lab.Namespace.unchecked;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.catsteer.it.lab.Layout.Anycast;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;

/**
 * One TCP connection from a client to a service. It is never opened again, so if its packets go to
 * another site, that site resets it and {@link #get} fails.
 */
final class Flow implements AutoCloseable {
  private static final int CONNECT_MS = 10_000;
  private static final int ANSWER_MS = 60_000;

  private final Socket socket = new Socket(Proxy.NO_PROXY);
  private final BufferedReader in;

  Flow(Namespace client, Anycast service) {
    in =
        client.call(
            () -> {
              socket.connect(new InetSocketAddress(service.address, 80), CONNECT_MS);
              socket.setSoTimeout(ANSWER_MS);
              return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8), 512);
            });
  }

  /** Returns the site that answers a request on a new connection. */
  static String once(Namespace client, Anycast service, String path) {
    try (Flow flow = new Flow(client, service)) {
      return flow.get(path);
    }
  }

  /** Returns the name of the site that answers. */
  String get(String path) {
    return unchecked(
        () -> {
          String request = "GET " + path + " HTTP/1.1\r\nHost: lab\r\n\r\n";
          socket.getOutputStream().write(request.getBytes(UTF_8));
          String header = line();
          while (!header.isEmpty()) {
            header = line();
          }
          return line();
        });
  }

  private String line() throws IOException {
    String line = in.readLine();
    if (line == null) {
      throw new EOFException("the site closed the connection");
    }
    return line;
  }

  @Override
  public void close() {
    unchecked(
        () -> {
          socket.close();
          return null;
        });
  }
}
