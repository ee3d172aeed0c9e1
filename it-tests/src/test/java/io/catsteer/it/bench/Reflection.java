package io.catsteer.it.bench;

import static org.awaitility.Awaitility.await;

import io.catsteer.bgp.PolicyRoute;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.testing.Ports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One client gives a fresh reflector distinct routes of 176 octets, and the others read them. */
final class Reflection {
  private static final int SENDER = 2;
  private static final int HOLD_TIME = 180;

  private final Path work;
  private final int clients;
  private final int port = Ports.free();
  private final RouteTally expected = new RouteTally();
  private final byte[] updates;

  Reflection(Path work, int routes, int clients) {
    this.work = work;
    this.clients = clients;
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int i = 0; i < routes; i++) {
      byte[] update =
          route(i / 100 + 1, i % 100 + 1)
              .toUpdate(IpAddress.parse("198.51.100." + SENDER), CatsCodePoints.DEFAULT);
      expected.add(ByteBuffer.wrap(update), 0);
      all.writeBytes(update);
    }
    updates = all.toByteArray();
  }

  static PolicyRoute route(int service, int headend) {
    CandidatePath path =
        CandidatePath.builder()
            .preference(100)
            .cats(CatsService.of(id(service), List.of(id(1), id(2))))
            .addSegmentList(
                SegmentList.of(
                    3,
                    Stream.of(16000 + headend, 17001, 100_000 + service)
                        .map(MplsLabel::of)
                        .toList()))
            .addSegmentList(
                SegmentList.of(1, Stream.of(17002, 200_000 + service).map(MplsLabel::of).toList()))
            .build();
    return PolicyRoute.to(
        IpAddress.parse("203.0.113." + headend),
        new SrPolicyNlri(headend, service, IpAddress.ANY_IPV4),
        path);
  }

  private static CatsId id(int number) {
    return new CatsId(IpAddress.ipv4(number));
  }

  Timing measure(boolean gobgp) throws IOException {
    List<CountingPeer> peers = new ArrayList<>();
    try (Subject reflector = gobgp ? startGoBgp() : startCatsteer()) {
      for (int host = SENDER; host <= SENDER + clients; host++) {
        peers.add(connect(host));
      }
      long start = System.nanoTime();
      peers.get(0).send(updates);
      long end = start;
      for (CountingPeer reader : peers.subList(1, peers.size())) {
        end = Math.max(end, reader.awaitRoutes(expected.routes));
        reader.tally.requireSameAs(expected);
      }
      return new Timing(
          (end - start) / 1e9, (end - reflector.launchedAt) / 1e9, reflector.peakMegabytes());
    } finally {
      for (CountingPeer peer : peers) {
        peer.close();
      }
    }
  }

  /** GoBGP listens before it has read its neighbors, and hangs up on one that comes that early. */
  private CountingPeer connect(int host) {
    return await()
        .atMost(Duration.ofMinutes(1))
        .pollDelay(Duration.ZERO)
        .ignoreExceptions()
        .until(() -> new CountingPeer(host, port, HOLD_TIME), peer -> true);
  }

  private Subject startCatsteer() throws IOException {
    String peer =
        "{ address = \"127.0.0.%d\", as = 65000, passive = true, route-reflector-client = true }\n";
    String text =
        "bgp { as = 65000, router-id = \"198.51.100.200\", listen = \"127.0.0.1:%d\", hold-time = 180s, peers = [\n%s]}\n"
            .formatted(port, forEachPeer(peer));
    return Subject.catsteer(work, Files.writeString(work.resolve("reflector.conf"), text));
  }

  private Subject startGoBgp() throws IOException {
    String global =
        """
        [global.config]
        as = 65000
        router-id = "198.51.100.200"
        port = %d
        local-address-list = ["127.0.0.1"]
        """;
    String peer =
        """
        [[neighbors]]
        [neighbors.config]
        neighbor-address = "127.0.0.%d"
        peer-as = 65000
        [neighbors.timers.config]
        hold-time = 180
        [neighbors.transport.config]
        passive-mode = true
        [neighbors.route-reflector.config]
        route-reflector-client = true
        route-reflector-cluster-id = "198.51.100.200"
        [[neighbors.afi-safis]]
        [neighbors.afi-safis.config]
        afi-safi-name = "ipv4-srpolicy"
        """;
    Path file =
        Files.writeString(work.resolve("gobgpd.toml"), global.formatted(port) + forEachPeer(peer));
    return new Subject(
        work,
        "gobgpd",
        "-f",
        file.toString(),
        "--pprof-disable",
        "--api-hosts",
        "127.0.0.1:" + Ports.free());
  }

  private String forEachPeer(String template) {
    return IntStream.rangeClosed(SENDER, SENDER + clients)
        .mapToObj(template::formatted)
        .collect(Collectors.joining());
  }
}
