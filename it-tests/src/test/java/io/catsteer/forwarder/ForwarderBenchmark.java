package io.catsteer.forwarder;

import static com.google.common.base.Preconditions.checkState;
import static io.catsteer.forwarder.ForwardingHeadend.route;
import static io.catsteer.forwarder.SmallNetwork.ORDINARY;
import static io.catsteer.forwarder.SmallNetwork.PORT;
import static io.catsteer.forwarder.SmallNetwork.SERVICE6;

import com.google.common.math.Quantiles;
import com.google.common.net.InetAddresses;
import io.catsteer.bgp.Route;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.srpolicy.model.IpAddress;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times in seconds of a forwarder whose services have three instances each, in a network namespace.
 *
 * @param install from the first UPDATE until the kernel has every service
 * @param weights the median for new weights in one service
 * @param lists the median for new segment lists in one service
 * @param countFlows for counting the pins
 */
public record ForwarderBenchmark(double install, double weights, double lists, double countFlows) {
  private static final int CHANGES = 40;
  private static final int PORTS = 50_000;

  /** Installs this many services, pins this many flows to the first, and then changes it. */
  public static ForwarderBenchmark run(Path folder, int services, int flows) throws IOException {
    try (SmallNetwork network = new SmallNetwork(folder);
        ForwardingHeadend headend =
            new ForwardingHeadend(
                network.headend, network.path(), ForwardingHeadend.settings(""))) {
      Route[] routes =
          IntStream.rangeClosed(1, services)
              .mapToObj(
                  i ->
                      route("2001:db8:ca75::%x".formatted(i), 100, "1 1 101", "2 1 102", "3 1 103"))
              .toArray(Route[]::new);
      headend.announce();
      double install = seconds(() -> headend.announce(routes));
      pin(network, flows);
      RulesetReader reader = new RulesetReader(Programs.onPath());
      double count =
          seconds(
              () ->
                  checkState(
                      network.headend.call(reader::pins).size() == flows, "pins are missing"));
      checkState(
          network.headend.call(reader::instances).size() == 3 * services, "instances are missing");
      network.labels(Map.of(101, 1, 102, 2, 103, 3, 104, ORDINARY));
      double weights = alternate(headend, "1 5 101", "2 1 102", "3 1 103");
      double lists = alternate(headend, "1 1 104", "2 1 104", "3 1 104");
      checkState(network.reach(SERVICE6) == ORDINARY, "the last change is not in effect");
      return new ForwarderBenchmark(install, weights, lists, count);
    }
  }

  /** Sends one packet of each flow, to ports where nothing listens. */
  private static void pin(SmallNetwork network, int flows) throws IOException {
    InetAddress service = InetAddresses.forString(SERVICE6);
    checkState(network.reach(SERVICE6) != ORDINARY, "nothing is steered");
    for (int first = 1; first < flows; first += PORTS) {
      int source = PORT + first / PORTS;
      try (DatagramSocket socket = network.client.call(() -> new DatagramSocket(source))) {
        for (int i = first; i < Math.min(flows, first + PORTS); i++) {
          socket.send(new DatagramPacket(new byte[1], 1, service, PORT + 1 + i % PORTS));
        }
      }
    }
  }

  /** Goes back and forth between the first service as it is and these lists, and ends on them. */
  private static double alternate(ForwardingHeadend headend, String... lists) {
    PolicyKey key = new PolicyKey(100, IpAddress.parse(SERVICE6));
    Policy before = headend.headend.policy(key).orElseThrow();
    headend.announce(route(SERVICE6, 100, lists));
    Policy after = headend.headend.policy(key).orElseThrow();
    return Quantiles.median()
        .compute(
            IntStream.range(0, CHANGES)
                .mapToDouble(
                    i ->
                        seconds(
                            () -> {
                              headend.forwarder.policiesChanged(
                                  List.of(i % 2 == 0 ? before : after));
                              headend.forwarder.caughtUp().join();
                            }))
                .toArray());
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
