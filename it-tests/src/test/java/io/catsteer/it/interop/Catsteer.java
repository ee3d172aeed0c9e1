package io.catsteer.it.interop;

import static java.util.stream.Collectors.toMap;

import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.view.api.ApiServer;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.Octets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The daemon, run in this process from a configuration file. */
public final class Catsteer implements AutoCloseable {
  private final Path file;
  private final Daemon daemon;

  public Catsteer(Path folder, String config) throws IOException {
    file = Files.writeString(Files.createTempFile(folder, "catsteer", ".conf"), config);
    daemon = Daemon.start(Configuration.load(file), ApiServer::start);
  }

  /** Returns a {@code bgp} block that dials one iBGP peer on a port of 127.0.0.1. */
  public static String dialling(String routerId, String from, int port, String peerSettings) {
    return """
        bgp {
          as = 65000
          router-id = "%s"
          peers = [{
            address = "127.0.0.1", port = %d, local-address = "%s", as = 65000, connect-retry = 1s
            %s
          }]
        }
        """
        .formatted(routerId, port, from, peerSettings);
  }

  /** Waits long enough for a container on a busy machine. */
  public static ConditionFactory eventually() {
    return Awaitility.await().atMost(Duration.ofMinutes(2));
  }

  /** Edits the file, and reloads it. */
  public void edit(String regex, String replacement) throws IOException {
    Files.writeString(file, Files.readString(file).replaceFirst(regex, replacement));
    daemon.admin().reload(false, "the test").join();
  }

  public Daemon daemon() {
    return daemon;
  }

  public BgpSpeaker speaker() {
    return daemon.bgp().speaker();
  }

  public Headend headend() {
    return daemon.bgp().headend();
  }

  /** Returns the first peer. */
  public PeerStatus peer() {
    return speaker().peers().get(0);
  }

  /** Returns attribute 23 of each SR Policy that it originates or has received. */
  public Map<Nlri, Octets> tunnelAttributes() {
    int code = AttributeType.TUNNEL_ENCAPSULATION.code();
    return speaker()
        .routes()
        .map(RouteStatus::route)
        .filter(route -> route.nlri().family().isSrPolicy())
        .collect(toMap(HeldRoute::nlri, route -> route.attributes().value(code)));
  }

  @Override
  public void close() {
    daemon.close();
  }
}
