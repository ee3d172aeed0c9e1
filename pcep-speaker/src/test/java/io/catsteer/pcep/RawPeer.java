package io.catsteer.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.HexFormat;

/** The other end of a session, which speaks in hex. */
final class RawPeer implements AutoCloseable {
  private final Socket socket;
  private final DataInputStream in;

  RawPeer(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(30_000);
    in = new DataInputStream(socket.getInputStream());
  }

  RawPeer(PcepServer server) throws IOException {
    this(new Socket(server.address().getAddress(), server.address().getPort()));
  }

  /** Puts the class, the type and flags, and the length before the body of an object. */
  static String object(String head, String body) {
    return "%s%04x%s".formatted(head, 4 + hex(body).length() / 2, hex(body));
  }

  static String hex(String spaced) {
    return spaced.replace(" ", "");
  }

  RawPeer open(String open) throws IOException {
    send(1, open);
    send(2, "");
    read();
    assertThat(read()).isEqualTo("20020004");
    return this;
  }

  void send(int type, String objects) throws IOException {
    socket
        .getOutputStream()
        .write(HexFormat.of().parseHex(object("20%02x".formatted(type), objects)));
  }

  String read() throws IOException {
    int header = in.readInt();
    return "%08x".formatted(header)
        + HexFormat.of().formatHex(in.readNBytes((header & 0xFFFF) - 4));
  }

  /** Reads a PCErr, and returns its type and value in decimal, such as 10/11. */
  String error() throws IOException {
    String message = read();
    assertThat(message).startsWith("2006").contains("0d1000080000");
    int code = HexFormat.fromHexDigits(message.split("0d1000080000", 2)[1], 0, 4);
    return (code >> 8) + "/" + (code & 0xFF);
  }

  /** Returns whether the connection ends, with nothing before that but a Close. */
  boolean ends() throws IOException {
    return HexFormat.of().formatHex(in.readAllBytes()).matches("(2007000c.{16})?");
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
