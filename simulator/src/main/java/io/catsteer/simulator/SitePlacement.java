package io.catsteer.simulator;

import io.catsteer.control.intent.Damping;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Constraints;
import io.catsteer.path.Node;
import io.catsteer.path.Objective;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathTree;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.Topology;
import io.catsteer.path.select.SelectionRules;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Makes up a service for a bare topology, with default settings but for its service time. */
public final class SitePlacement {
  private static final PathQuery QUERY =
      new PathQuery(DataPlane.MPLS, Objective.DELAY, Constraints.NONE);
  private static final double UNREACHABLE_NANOS = 1e12;
  private static final int FIRST_LABEL = 900_000;

  private SitePlacement() {}

  /** Each site goes where it lowers the mean delay to the nearest site most; its size is 2 to 4. */
  public static Service place(Topology topology, int sites, Duration serviceTime, long seed) {
    List<Node> nodes = topology.nodes();
    PathEngine engine = new PathEngine(topology);
    double[][] delays =
        nodes.stream().map(node -> delaysFrom(node, engine)).toArray(double[][]::new);
    double[] nearest = new double[nodes.size()];
    Arrays.fill(nearest, UNREACHABLE_NANOS);
    SplittableRandom random = new SplittableRandom(seed);
    List<Instance> instances = new ArrayList<>();
    for (int id = 1; id <= Math.min(sites, nodes.size()); id++) {
      double[] totals =
          IntStream.range(0, nodes.size()).mapToDouble(to -> total(delays, nearest, to)).toArray();
      int best =
          IntStream.range(0, nodes.size())
              .boxed()
              .min(Comparator.comparingDouble(to -> totals[to]))
              .orElseThrow();
      Arrays.setAll(nearest, from -> Math.min(nearest[from], delays[from][best]));
      instances.add(
          new Instance(
              "site-" + id,
              CatsId.of(id, DataPlane.MPLS),
              nodes.get(best).name(),
              MplsLabel.of(FIRST_LABEL + id),
              random.nextInt(2, 5),
              null,
              null));
    }
    SelectionRules usual = SelectionRules.DEFAULT;
    PolicySettings policy = new PolicySettings(1, IpAddress.ANY_IPV4, 100, 90, null, Map.of());
    return new Service(
        "simulated",
        CatsId.of(1, DataPlane.MPLS),
        null,
        policy,
        QUERY,
        new SelectionRules(
            usual.mode(),
            usual.maxInstances(),
            usual.delayTolerance(),
            serviceTime,
            usual.backup(),
            usual.maxBalanced(),
            usual.expectsReports()),
        Damping.DEFAULT,
        instances);
  }

  private static double[] delaysFrom(Node node, PathEngine engine) {
    PathTree tree = engine.tree(node, QUERY, node.msd() - 1);
    return engine.topology().nodes().stream()
        .mapToDouble(
            to ->
                tree.to(to) instanceof SegmentPath path
                    ? (double) path.delay().toNanos()
                    : UNREACHABLE_NANOS)
        .toArray();
  }

  private static double total(double[][] delays, double[] nearest, int newSite) {
    return IntStream.range(0, nearest.length)
        .mapToDouble(from -> Math.min(nearest[from], delays[from][newSite]))
        .sum();
  }
}
