package io.catsteer.it.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.daemon.Logging;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.view.api.ApiServer;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.slf4j.event.Level;

/**
 * Input: the messages of one PCEP session after its opening, each from its type octet on, parted by
 * {@code ee ee}. They go over loopback to a running PCE, from a headend that may do everything. No
 * error or exception may be logged.
 */
public final class PceFuzzer {
  private static final byte[] OPENING =
      HexFormat.of()
          .parseHex(
              "2001004801100044201e78000010000400000005002200180000000201030000001a00040000000a"
                  + "001b00040000000000230002000600000047000400000010fff100046900000020020004");

  /** A request with an ID of its own. */
  private static final byte[] BARRIER =
      HexFormat.of()
          .parseHex("200300240212001400000000feedf00d001c0004000000010412000cc6336401c6336402");

  private static final String CONFIG =
      """
      pcep { listen = "127.0.0.1:0", reservation-time = 1s, state-timeout = 1s }
      topology {
        nodes = [
          { name = a, router-id = "198.51.100.1", label = 16001, srv6-sid = "fc00:0:1::" }
          { name = b, router-id = "198.51.100.2", label = 16002, srv6-sid = "fc00:0:2::" }
          { name = c, router-id = "198.51.100.3", label = 16003, srv6-sid = "fc00:0:3::" }
        ]
        links = [
          { from = a, to = b, labels = [24012, 24021], delay = 1ms, detnet { rate = 100M, latency = 20us } }
          { from = b, to = c, labels = [24023, 24032], bandwidth = 1G, detnet { cycle = 100us } }
        ]
      }
      headends = [{ node = a, pcc.address = "127.0.0.1" }]
      services = [{
        name = s, cs-id = "203.0.113.1", color = 100, data-plane = mpls
        instances = [{ name = i, csci-id = 1, egress = b, sid = 24101 }]
      }]
      """;

  private static ErrorTrap trap;
  private static Daemon daemon;

  private PceFuzzer() {}

  public static void fuzzerInitialize() {
    Logging.setLevel(Level.WARN);
    trap = new ErrorTrap();
    daemon = Daemon.start(Configuration.parse(Path.of("fuzz.conf"), CONFIG), ApiServer::start);
    OwnPort.expect(daemon.pce().address());
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try (Socket socket = new Socket()) {
      // An SVEC that names the barrier holds it back for 30 s.
      socket.setSoTimeout(50_000);
      socket.setSoLinger(true, 0);
      socket.connect(daemon.pce().address());
      try {
        socket.getOutputStream().write(OPENING);
        socket.getOutputStream().write(Frames.all(input, Frames::pcep));
        // The PCE forgets a session that has ended, so it must have acted before the end.
        socket.getOutputStream().write(BARRIER);
        awaitBarrier(new DataInputStream(socket.getInputStream()));
        socket.shutdownOutput();
        socket.getInputStream().transferTo(OutputStream.nullOutputStream());
      } catch (SocketException | EOFException e) {
        // The PCE may hang up first.
      }
    }
    daemon.pce().pccs();
    daemon.thread().read(loop -> daemon.pce().lsps()).join();
    assertEquals(List.of(), trap.errors());
  }

  private static void awaitBarrier(DataInputStream in) throws IOException {
    String message = "";
    while (!message.contains("feedf00d")) {
      message = HexFormat.of().formatHex(in.readNBytes((in.readInt() & 0xFFFF) - 4));
    }
  }

  public static void fuzzerTearDown() {
    daemon.close();
    trap.stop();
  }
}
