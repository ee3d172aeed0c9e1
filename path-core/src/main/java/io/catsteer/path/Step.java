package io.catsteer.path;

import static java.util.Objects.requireNonNull;

import io.catsteer.path.Packing.Csid;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
  final long igp;
  final long te;
  final int hops;

  /** How many hops of the {@link Itinerary} it has passed. */
  final int progress;

  private final int link;
  private final @Nullable Step previous;
  private @Nullable SegmentPath path;

  /** The empty list at a headend. */
  Step(int headend, int progress) {
    this.progress = progress;
    node = headend;
    segments = 0;
    delay = 0;
    igp = 0;
    te = 0;
    hops = 0;
    link = BY_NODE_SID;
    previous = null;
  }

  /** The list {@code previous} and then the segment to {@code node} that is on offer. */
  Step(Step previous, int node, int link, Extender offer) {
    this.previous = previous;
    this.node = node;
    this.link = link;
    segments = previous.segments + (link == BY_LOCATOR ? 0 : 1);
    delay = offer.total.delay[node];
    igp = offer.total.igp[node];
    te = offer.total.te[node];
    hops = (int) offer.total.hops[node];
    progress = offer.progress[node];
  }

  private Step(Step same) {
    previous = same.previous;
    node = same.node;
    link = BY_LOCATOR;
    segments = same.segments - 1;
    delay = same.delay;
    igp = same.igp;
    te = same.te;
    hops = same.hops;
    progress = same.progress;
  }

  long cost(Metric metric) {
    return switch (metric) {
      case DELAY -> delay;
      case IGP -> igp;
      case TE -> te;
      case HOPS -> hops;
    };
  }

  boolean isBetterThan(Step other, Metric objective) {
    if (cost(objective) != other.cost(objective)) {
      return cost(objective) < other.cost(objective);
    }
    Metric tieBreak = objective.tieBreak();
    return segments != other.segments
        ? segments < other.segments
        : cost(tieBreak) < other.cost(tieBreak);
  }

  boolean isWithin(Map<Metric, Long> bounds) {
    for (Map.Entry<Metric, Long> bound : bounds.entrySet()) {
      if (cost(bound.getKey()) > bound.getValue()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns this list without its last segment, if that is a node SID that a locator can replace.
   */
  @Nullable Step endedByLocator(SegmentGraph network) {
    return link == BY_NODE_SID && previous != null && network.leadsToLocator(previous.node, node)
        ? new Step(this)
        : null;
  }

  /** Returns the SID of the last segment. */
  Sid sid(Igp network) {
    return requireNonNull(
        link < 0
            ? network.sid(requireNonNull(previous).node, node)
            : network.graph.link(link).sid(network.graph.plane));
  }

  Packing packing(Igp network) {
    if (previous == null) {
      return Packing.EMPTY;
    }
    Packing before = previous.packing(network);
    return link == BY_LOCATOR ? before : before.then(Csid.of(sid(network)));
  }

  /** Returns the list as a value: {@code known} itself, if that is the same in every respect. */
  SegmentPath toPath(SegmentGraph network, @Nullable SegmentPath known) {
    if (path == null) {
      path = known != null && is(known, network) ? known : newPath(network);
    }
    return path;
  }

  private boolean is(SegmentPath known, SegmentGraph network) {
    boolean same =
        known.delay().toNanos() == delay
            && known.igpCost() == igp
            && known.teCost() == te
            && known.hops() == hops
            && known.segments().size() == segments;
    for (Step step = lastSegment(); same && step.previous != null; step = step.previous) {
      same =
          known.waypoints().get(step.segments - 1).equals(network.graph.node(step.node).name())
              && known.segments().get(step.segments - 1).equals(step.sid(network.igp));
    }
    return same;
  }

  private SegmentPath newPath(SegmentGraph network) {
    Sid[] sids = new Sid[segments];
    String[] waypoints = new String[segments];
    for (Step step = lastSegment(); step.previous != null; step = step.previous) {
      waypoints[step.segments - 1] = network.graph.node(step.node).name();
      sids[step.segments - 1] = step.sid(network.igp);
    }
    List<Sid> all = List.of(sids);
    List<Sid> pushed = network.plane.csids.arePresent() ? MicroSids.pack(all) : all;
    return new SegmentPath(pushed, List.of(waypoints), Duration.ofNanos(delay), igp, te, hops, all);
  }

  private Step lastSegment() {
    return link == BY_LOCATOR ? requireNonNull(previous) : this;
  }

  /** Returns the indexes of the links of every branch, segment by segment. */
  IntStream links(Igp network) {
    if (previous == null) {
      return IntStream.empty();
    }
    return IntStream.concat(
        previous.links(network),
        link < 0 ? network.links(previous.node, node).stream() : IntStream.of(link));
  }
}
