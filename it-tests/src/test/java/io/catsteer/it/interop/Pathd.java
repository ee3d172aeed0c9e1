package io.catsteer.it.interop;

import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.ContainerNetwork;
import org.testcontainers.images.builder.Transferable;

/**
 * FRR's {@code pathd}. Its zebra needs NET_ADMIN, so unlike the other peers it has a network of its
 * own, and reaches the PCE on the host's end of the engine's bridge.
 */
final class Pathd implements AutoCloseable {
  private static final String CONFIG =
      """
      log file /tmp/pathd.log
      segment-routing
       traffic-eng
        policy color 10 endpoint 203.0.113.1
         name own
         candidate-path preference 100 name asked dynamic
          metric bound pd 9000 required
          metric bound hc 5 required
         exit
        exit
        policy color 11 endpoint 198.51.100.2
         name refused
         candidate-path preference 100 name loss dynamic
          metric bound pl 5 required
         exit
        exit
        pcep
         pce catsteer
          address ip %s port %d
          source-address ip %s
          pce-initiated
         exit
         pcc
          msd %d
          peer catsteer
         exit
        exit
       exit
      exit
      """;

  private final PeerContainer container =
      new PeerContainer("sleep", "3600")
          .withNetworkMode("bridge")
          .withCreateContainerCmdModifier(
              command ->
                  command.getHostConfig().withCapAdd(Capability.NET_ADMIN, Capability.SYS_ADMIN))
          .withFile("/zebra.conf", "ipv6 router-id 2001:db8::2\n");

  Pathd() {
    container.start();
  }

  String address() {
    return network().getIpAddress();
  }

  /** Returns the address on which the PCE must listen. */
  String host() {
    return network().getGateway();
  }

  private ContainerNetwork network() {
    return container.getContainerInfo().getNetworkSettings().getNetworks().get("bridge");
  }

  void connect(int port, int msd) {
    container.copyFileToContainer(
        Transferable.of(CONFIG.formatted(host(), port, address(), msd)), "/pathd.conf");
    container.run(
        "sh",
        "-c",
        "install -d -o frr -g frr /run/frr && cd /usr/lib/frr"
            + " && ./zebra -d -P 0 -f /zebra.conf >/dev/null 2>&1 && ./pathd -d -P 0 -M pathd_pcep -f /pathd.conf >/dev/null 2>&1");
  }

  String show(String what) {
    return container.run("vtysh", "-d", "pathd", "-c", "show " + what);
  }

  @Override
  public void close() {
    container.stop();
  }
}
