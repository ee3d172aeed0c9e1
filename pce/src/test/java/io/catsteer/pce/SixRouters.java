package io.catsteer.pce;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import io.catsteer.control.intent.Damping;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Constraints;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Objective;
import io.catsteer.path.PathQuery;
import io.catsteer.path.Queuing;
import io.catsteer.path.Topology;
import io.catsteer.path.select.SelectionRules;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network in which the best path from r1 to r4, by r2 and r3, leaves no second one. The figures
 * are milliseconds. Every link has the IGP metric 10, and 50 Mbit/s for deterministic flows.
 *
 * <pre>
 *   r1 -1- r2 -2- r6
 *   |2     |1     |3
 *   r5 -2- r3 -1- r4
 * </pre>
 */
final class SixRouters {
  static final long CAPACITY = 50_000_000;
  static final IpAddress ANYCAST = IpAddress.parse("203.0.113.1");
  static final Sid NEAR = MplsLabel.of(24903);
  static final Sid FAR = MplsLabel.of(24906);

  /** The delay of each cable, by the digits of its ends. */
  static final Map<Integer, Integer> CABLES =
      new TreeMap<>(Map.of(12, 1, 23, 1, 34, 1, 15, 2, 35, 2, 26, 2, 46, 3));

  private SixRouters() {}

  static IpAddress id(int router) {
    return IpAddress.parse("198.51.100." + router);
  }

  static IpAddress address(int from, int to) {
    return IpAddress.parse("10.0." + cable(from, to) + "." + from);
  }

  static int cable(int a, int b) {
    return 10 * Math.min(a, b) + Math.max(a, b);
  }

  static Topology without(Integer... down) {
    Topology.Builder topology = Topology.builder();
    for (int n = 1; n <= 6; n++) {
      topology.node(Node.builder("r" + n, id(n)).label(MplsLabel.of(16000 + n)).build());
    }
    for (int cable : Sets.difference(CABLES.keySet(), Set.of(down))) {
      topology.link(link(cable / 10, cable % 10)).link(link(cable % 10, cable / 10));
    }
    return topology.build();
  }

  /** The cable from r2 to r3 is red, and shares a risk with that from r1 to r5. */
  private static Link link(int from, int to) {
    int cable = cable(from, to);
    return Link.builder("r" + from, "r" + to)
        .delay(Duration.ofMillis(CABLES.get(cable)))
        .labels(List.of(MplsLabel.of(24000 + 10 * from + to)))
        .addresses(List.of(address(from, to)))
        .affinities(cable == 23 ? List.of("bit-0") : List.of())
        .srlgs(cable == 23 || cable == 15 ? List.of(7L) : List.of())
        .bandwidth(1_000_000_000)
        .queuing(new Queuing.RateLatency(CAPACITY, Duration.ofNanos(20_000), 0, 5))
        .build();
  }

  static Topology edited(UnaryOperator<Node> nodes, UnaryOperator<Link> links) {
    Topology whole = without();
    return Topology.of(
        whole.nodes().stream().map(nodes).toList(), whole.links().stream().map(links).toList());
  }

  /** Returns a service with the instance near at r3, and far at r6. */
  static Service service(String name, long color, @Nullable Sid binding) {
    return new Service(
        name,
        CatsId.of(color, DataPlane.MPLS),
        ANYCAST,
        new PolicySettings(color, ANYCAST, 200, 50, binding, Map.of()),
        new PathQuery(DataPlane.MPLS, Objective.DELAY, Constraints.NONE),
        new SelectionRules(
            SelectionRules.Mode.BEST, 1, Duration.ZERO, Duration.ofMillis(20), false),
        new Damping(0.02, Duration.ofSeconds(5), Duration.ofDays(30), 1, Duration.ofSeconds(1)),
        List.of(instance("near", 1, "r3", NEAR), instance("far", 2, "r6", FAR)));
  }

  static Instance instance(String name, int id, String egress, Sid sid) {
    return new Instance(name, CatsId.of(id, sid.dataPlane()), egress, sid, 1, null, null);
  }

  static List<Sid> labels(int... values) {
    return IntStream.of(values).<Sid>mapToObj(MplsLabel::of).toList();
  }

  /** Forwards hop by hop, and returns the cables of every equal-cost branch of a list. */
  static Set<Integer> cablesOf(int source, List<Sid> sids) {
    Set<Integer> cables = new HashSet<>();
    int at = source;
    for (Sid sid : sids) {
      int label = ((MplsLabel) sid).value();
      if (label < 24000) {
        spread(at, label % 10, cables);
      } else {
        assertThat(label < 24900 ? label / 10 % 10 : label % 10)
            .as("the router that reads %s", sid)
            .isEqualTo(at);
        Stream.of(cable(at, label % 10)).filter(CABLES::containsKey).forEach(cables::add);
      }
      at = label % 10;
    }
    return cables;
  }

  private static void spread(int at, int to, Set<Integer> cables) {
    for (int next = 1; next <= 6; next++) {
      if (CABLES.containsKey(cable(at, next)) && hops(next, to) < hops(at, to)) {
        cables.add(cable(at, next));
        spread(next, to, cables);
      }
    }
  }

  /** The routers stand on a grid. */
  private static int hops(int a, int b) {
    int from = "126534".indexOf('0' + a);
    int to = "126534".indexOf('0' + b);
    return Math.abs(from / 3 - to / 3) + Math.abs(from % 3 - to % 3);
  }
}
