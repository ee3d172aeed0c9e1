package io.catsteer.path;

import static java.util.Objects.requireNonNull;

import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last segment of a list, with the list's totals. Lists share their beginnings. */
final class Step {
  /** In place of a link's index, marks a node segment. */
  static final int BY_NODE_SID = -1;

  /** Marks the way to an SRv6 egress that the caller's own SID, under its locator, will take. */
  static final int BY_LOCATOR = -2;

  final int node;
  final int segments;
  final long delay;
  private final long igp;
  private final long te;
  private final int link;
  private final @Nullable Step previous;
  private @Nullable SegmentPath path;

  /** The empty list at a headend. */
  Step(int headend) {
    node = headend;
    segments = 0;
    delay = 0;
    igp = 0;
    te = 0;
    link = BY_NODE_SID;
    previous = null;
  }

  /** The list {@code previous} and then a segment to {@code node}. */
  Step(Igp network, Step previous, int node, int link) {
    this.previous = previous;
    this.node = node;
    this.link = link;
    Metrics added = link < 0 ? network.from(previous.node).worst : network.graph.metrics;
    int index = link < 0 ? node : link;
    segments = previous.segments + (link == BY_LOCATOR ? 0 : 1);
    delay = previous.delay + added.delay[index];
    igp = previous.igp + added.igp[index];
    te = previous.te + added.te[index];
  }

  long cost(Objective objective) {
    return switch (objective) {
      case DELAY -> delay;
      case IGP -> igp;
      case TE -> te;
    };
  }

  /**
   * Returns this list without its last segment, if that is a node SID that a locator can replace.
   */
  @Nullable Step endedByLocator(Igp network) {
    return link == BY_NODE_SID && previous != null
        ? new Step(network, previous, node, BY_LOCATOR)
        : null;
  }

  SegmentPath toPath(SegmentGraph network) {
    if (path == null) {
      Graph graph = network.graph;
      Sid[] sids = new Sid[segments];
      String[] waypoints = new String[segments];
      Step last = link == BY_LOCATOR ? requireNonNull(previous) : this;
      for (Step step = last; step.previous != null; step = step.previous) {
        Node end = graph.node(step.node);
        waypoints[step.segments - 1] = end.name();
        sids[step.segments - 1] =
            requireNonNull(
                step.link == BY_NODE_SID
                    ? graph.node(step.previous.node).sidTo(end, network.plane)
                    : graph.link(step.link).sid(network.plane));
      }
      path =
          new SegmentPath(
              Arrays.asList(sids), Arrays.asList(waypoints), Duration.ofNanos(delay), igp, te);
    }
    return path;
  }

  /** Returns the links of every branch, segment by segment. */
  List<Link> links(Igp network) {
    if (previous == null) {
      return new ArrayList<>();
    }
    Graph graph = network.graph;
    List<Link> links = previous.links(network);
    if (link < 0) {
      network.from(previous.node).linksTo(graph, node).stream()
          .forEach(index -> links.add(graph.link(index)));
    } else {
      links.add(graph.link(link));
    }
    return links;
  }
}
