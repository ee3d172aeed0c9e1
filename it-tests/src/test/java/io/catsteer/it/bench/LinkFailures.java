package io.catsteer.it.bench;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import io.catsteer.app.input.JsonInput;
import io.catsteer.app.input.topology.TopologyFiles;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.linkstate.AffinityMap;
import io.catsteer.control.linkstate.LinkStateExport;
import io.catsteer.path.Link;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.testing.BgpHex;
import io.catsteer.testing.Ports;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** A controller that learns Kdl over BGP-LS, with equal IGP metrics, and loses link after link. */
final class LinkFailures {
  /** One failure, with the seconds from its withdrawal to the first UPDATE and to the last. */
  record Failure(int routes, double first, double last) {}

  private static final int FAILURES = 15;
  private static final int MSD = 6;
  private static final int HOLD_TIME = 90;

  private static final Duration QUIET = Duration.ofMillis(500);

  private final Path work;
  private final int services;
  private final int port = Ports.free();
  private final int apiPort = Ports.free();
  private final Topology kdl;

  LinkFailures(Path work, int services) {
    this.work = work;
    this.services = services;
    Topology file = TopologyFiles.load(TestFiles.publicData("zoo/Kdl.graphml"), true).topology();
    kdl =
        Topology.of(
            file.nodes().stream().map(node -> node.toBuilder().msd(MSD).build()).toList(),
            file.links().stream().map(link -> link.toBuilder().igpMetric(10).build()).toList());
  }

  /** Counts only failures that change a route. The last must end as a fresh controller begins. */
  List<Failure> measure() throws IOException {
    Map<Nlri, Octets> whole = routes(kdl);
    Map<Nlri, Octets> lost = Map.of();
    List<Failure> failures = new ArrayList<>();
    Random random = new Random(2);
    RouteTally repaired = RouteTally.withTable();
    try (Subject unused = Subject.catsteer(work, writeConfig());
        CountingPeer headends = new CountingPeer(2, port, HOLD_TIME, BgpHex.V4_POLICY, repaired);
        CountingPeer feed = feed(whole)) {
      headends.awaitRoutes(services * Origination.HEADENDS);
      while (failures.size() < FAILURES) {
        if (!lost.isEmpty()) {
          change(feed, announcements(lost), headends);
        }
        lost =
            Map.copyOf(Maps.difference(whole, routes(withoutOneLink(random))).entriesOnlyOnLeft());
        int before = headends.routes();
        long start = change(feed, withdrawal(lost.keySet()), headends);
        if (headends.routes() > before) {
          long first = headends.firstRouteAt();
          long last = headends.awaitRoutes(before);
          failures.add(
              new Failure(headends.routes() - before, (first - start) / 1e9, (last - start) / 1e9));
          System.err.println("a link fails: " + Iterables.getLast(failures));
        }
      }
    }
    repaired.requireSameTableAs(fromScratch(Maps.difference(whole, lost).entriesOnlyOnLeft()));
    return failures;
  }

  private RouteTally fromScratch(Map<Nlri, Octets> routes) throws IOException {
    RouteTally tally = RouteTally.withTable();
    try (Subject unused = Subject.catsteer(work, writeConfig());
        CountingPeer headends = new CountingPeer(2, port, HOLD_TIME, BgpHex.V4_POLICY, tally);
        CountingPeer feed = feed(routes)) {
      headends.awaitRoutes(1);
      revision();
      headends.awaitSilence(QUIET);
    }
    return tally;
  }

  /** Sends a change, and returns the time of that once its last route has come. */
  private long change(CountingPeer feed, byte[] updates, CountingPeer headends) throws IOException {
    long revision = revision();
    headends.startCounting();
    long start = System.nanoTime();
    feed.send(updates);
    do {
      headends.awaitSilence(QUIET);
    } while (revision() == revision);
    headends.awaitSilence(QUIET);
    return start;
  }

  /** The API answers only once the controller has decided. */
  private long revision() throws IOException {
    try (HttpPipe api = new HttpPipe(apiPort)) {
      return JsonInput.parse(api.call("GET", "/v1/status", ""))
          .required("topology-revision")
          .asLong();
    }
  }

  private Topology withoutOneLink(Random random) {
    Link cut = kdl.links().get(random.nextInt(kdl.links().size()));
    Set<String> ends = Set.of(cut.from(), cut.to());
    return Topology.of(
        kdl.nodes(),
        kdl.links().stream().filter(link -> !ends.equals(Set.of(link.from(), link.to()))).toList());
  }

  private static Map<Nlri, Octets> routes(Topology topology) {
    return LinkStateExport.routes(topology, 65000, AffinityMap.NONE, false);
  }

  private CountingPeer feed(Map<Nlri, Octets> routes) throws IOException {
    CountingPeer feed = new CountingPeer(3, port, HOLD_TIME, BgpHex.LINK_STATE, new RouteTally());
    feed.send(announcements(routes));
    feed.send(HexFormat.of().parseHex(BgpHex.endOfRib(BgpHex.LINK_STATE)));
    return feed;
  }

  private static byte[] announcements(Map<Nlri, Octets> routes) {
    StringBuilder hex = new StringBuilder();
    routes.forEach(
        (nlri, attribute) ->
            hex.append(
                BgpHex.update(
                    BgpHex.reach(BgpHex.LINK_STATE, BgpHex.id(3), nlri.octets().toString())
                        + BgpHex.BASICS
                        + BgpHex.attribute(0x80, 29, attribute.toString()))));
    return HexFormat.of().parseHex(hex);
  }

  private static byte[] withdrawal(Set<Nlri> routes) {
    String nlris = routes.stream().map(nlri -> nlri.octets().toString()).collect(joining());
    return HexFormat.of().parseHex(BgpHex.update(BgpHex.unreach(BgpHex.LINK_STATE, nlris)));
  }

  private Path writeConfig() throws IOException {
    String text =
        """
        bgp {
          as = 65000, router-id = "198.51.100.100", listen = "127.0.0.1:%d"
          peers = [
            { address = "127.0.0.2", as = 65000, passive = true }
            { address = "127.0.0.3", as = 65000, passive = true, families = [link-state] }
          ]
        }
        topology.bgp-ls = true
        api.listen = "127.0.0.1:%d"
        """
            .formatted(port, apiPort);
    List<String> nodes = kdl.nodes().stream().map(node -> "\"" + node.routerId() + "\"").toList();
    return Files.writeString(
        work.resolve("controller.conf"), text + Origination.workload(nodes, services));
  }
}
