package io.catsteer.it.interop;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.catsteer.testing.Ports;
import org.testcontainers.containers.wait.strategy.Wait;

/** FRR's {@code bgpd} in AS 65000, waiting on a port of 127.0.0.1 for one iBGP peer. */
public final class FrrBgpd implements AutoCloseable {
  /** The address from which the peer must dial. */
  public static final String PEER = "127.0.0.2";

  private final int port = Ports.free();
  private final PeerContainer container;

  /** Starts it with both unicast families; "" is no password. */
  public FrrBgpd(String password) {
    String config =
        """
        log stdout
        router bgp 65000
         bgp router-id 198.51.100.1
         neighbor PEER remote-as 65000
         neighbor PEER passive
         %s
         address-family ipv6 unicast
          neighbor PEER activate
        """
            .formatted(password.isEmpty() ? "!" : "neighbor PEER password " + password)
            .replace("PEER", PEER);
    // With no zebra it needs no privileges, and cannot touch the host's routes.
    String bgpd = "/usr/lib/frr/bgpd -f /bgpd.conf --no_zebra --skip_runas -P 0 -l 127.0.0.1 -p ";
    // FRR 10 refuses IPv6 routes on a session for which it knows no IPv6 address of its own.
    String more = PeerRelease.current() == PeerRelease.FORKY ? " --v6-with-v4-nexthops" : "";
    container =
        new PeerContainer("sh", "-c", "mkdir -p /run/frr && exec " + bgpd + port + more)
            .withFile("/bgpd.conf", config)
            .waitingFor(Wait.forSuccessfulCommand("vtysh -c 'show bgp summary' | grep " + PEER));
    container.start();
  }

  public int port() {
    return port;
  }

  /** Returns what {@code show WHAT json} prints. */
  public JsonNode show(String what) throws JsonProcessingException {
    return new ObjectMapper().readTree(container.run("vtysh", "-c", "show " + what + " json"));
  }

  @Override
  public void close() {
    container.stop();
  }
}
