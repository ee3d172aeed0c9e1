package io.catsteer.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;

/** The far end of a BGP session: a plain socket, through which a test sends and reads hex. */
public final class ScriptedPeer implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 30_000;
  private static final int TYPE = 2 * 18;

  private final Socket socket;

  private ScriptedPeer(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(PATIENCE_MILLIS);
    socket.setTcpNoDelay(true);
  }

  /** Connects from 127.0.0.{@code host}, with a small window that a test can fill. */
  public static ScriptedPeer dial(int host, InetSocketAddress speaker) {
    try {
      Socket socket = new Socket();
      socket.setReceiveBufferSize(64 * 1024);
      socket.bind(new InetSocketAddress("127.0.0." + host, 0));
      socket.connect(speaker, PATIENCE_MILLIS);
      return new ScriptedPeer(socket);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ScriptedPeer accept(ServerSocket server) throws IOException {
    server.setSoTimeout(PATIENCE_MILLIS);
    return new ScriptedPeer(server.accept());
  }

  /** Exchanges OPEN and KEEPALIVE, and returns the speaker's OPEN. */
  public String handshake(String open) {
    send(open + BgpHex.KEEPALIVE);
    String theirs = read();
    assertEquals(BgpHex.KEEPALIVE, read());
    return theirs;
  }

  public void send(String hex) {
    try {
      socket.getOutputStream().write(HexFormat.of().parseHex(hex));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the next message, or nothing if the speaker has closed the connection. */
  public String read() {
    try {
      InputStream in = socket.getInputStream();
      String header = HexFormat.of().formatHex(in.readNBytes(19));
      if (header.isEmpty()) {
        return "";
      }
      int length = HexFormat.fromHexDigits(header, TYPE - 4, TYPE);
      return header + HexFormat.of().formatHex(in.readNBytes(length - 19));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads past keepalives. */
  public String next() {
    String message = read();
    return message.equals(BgpHex.KEEPALIVE) ? next() : message;
  }

  /** Reads past keepalives and End-of-RIB. */
  public String nextRoute() {
    String message = next();
    boolean endOfRib = message.matches("f{32}(00170200000000|001d0200000006800f03.{6})");
    return endOfRib ? nextRoute() : message;
  }

  /** Reads to the end, and returns the code, subcode and data of the NOTIFICATION, or nothing. */
  public String notification() {
    String found = "";
    for (String message = read(); !message.isEmpty(); message = read()) {
      if (message.startsWith("03", TYPE)) {
        found = message.substring(TYPE + 2);
      }
    }
    return found;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
