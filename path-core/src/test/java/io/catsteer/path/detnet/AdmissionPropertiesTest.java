package io.catsteer.path.detnet;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.path.Link;
import io.catsteer.path.Queuing;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AdmissionPropertiesTest {
  private static final int NODES = 6;

  @Property(tries = 100, seed = "9320")
  void noSequenceOfRequestsOverbooksALink(@ForAll long seed) {
    Random random = new Random(seed);
    List<Link> links = network(random);
    Admission admission = new Admission();
    List<BoundedPath> held = new ArrayList<>();
    for (int request = 0; request < 80; request++) {
      Flow flow = Flows.randomFlow(random);
      DataPlane plane = random.nextBoolean() ? DataPlane.MPLS : DataPlane.SRV6;
      if (random.nextInt(6) == 0 && !held.isEmpty()) {
        admission.release(held.remove(random.nextInt(held.size())));
      } else if (admission.find(flow, plane, links, "n" + random.nextInt(2), "n5", 4)
          instanceof BoundedPath path) {
        admission.reserve(path);
        held.add(path);
        assertThat(path.latency()).isLessThanOrEqualTo(flow.maxLatency());
        assertThat(path.variation()).isLessThanOrEqualTo(flow.maxVariation());
        assertThat(path.legs())
            .hasSizeLessThanOrEqualTo(4)
            .allMatch(leg -> leg.share().rate() >= flow.minBandwidth());
        path.legs().forEach(leg -> assertWithinCapacity(leg.link(), held));
      }
    }
    held.forEach(admission::release);
    assertThat(links).extracting(admission::reserved).containsOnly(Share.NONE);
  }

  /** Adds up the answers themselves, and takes the limits from the link's own settings. */
  private static void assertWithinCapacity(Link link, List<BoundedPath> held) {
    List<Share> shares =
        held.stream()
            .flatMap(path -> path.legs().stream())
            .filter(leg -> leg.link().equals(link))
            .map(BoundedPath.Leg::share)
            .toList();
    long rate = shares.stream().mapToLong(Share::rate).sum();
    long burst = shares.stream().mapToLong(Share::burst).sum();
    if (link.queuing() instanceof Queuing.RateLatency server) {
      assertThat(rate).isLessThanOrEqualTo(server.rate());
      assertThat(server.buffer() == 0 || burst <= 8 * server.buffer()).isTrue();
    } else if (link.queuing() instanceof Queuing.Cyclic cyclic) {
      // At 1 Gbit/s a bit takes a nanosecond.
      assertThat(burst + 8 * 1538)
          .isLessThanOrEqualTo(cyclic.cycle().minus(cyclic.deadTime()).toNanos());
    }
  }

  @Property(tries = 300, seed = "2212")
  void theSearchFindsTheFewestHopsThatTryingEveryPathFinds(@ForAll long seed) {
    Random random = new Random(seed);
    List<Link> links = network(random);
    Flow flow = Flows.randomFlow(random);
    assertThat(hops(flow, links)).isEqualTo(fewest(flow, links, List.of(), "n0"));
  }

  private static int fewest(Flow flow, List<Link> links, List<Link> path, String at) {
    if (at.equals("n5")) {
      return hops(flow, path);
    }
    return links.stream()
        .filter(
            link ->
                link.from().equals(at)
                    && path.stream().noneMatch(used -> used.from().equals(link.to())))
        .mapToInt(
            link ->
                fewest(
                    flow, links, Stream.concat(path.stream(), Stream.of(link)).toList(), link.to()))
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  private static int hops(Flow flow, List<Link> links) {
    return new Admission().find(flow, DataPlane.MPLS, links, "n0", "n5", NODES)
            instanceof BoundedPath path
        ? path.legs().size()
        : Integer.MAX_VALUE;
  }

  private static List<Link> network(Random random) {
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < NODES; from++) {
      for (int to = 0; to < NODES; to++) {
        if (to == from + 1 || (from != to && to - from < 3 && random.nextBoolean())) {
          links.add(Flows.randomLink(from, to, random));
        }
      }
    }
    return links;
  }
}
