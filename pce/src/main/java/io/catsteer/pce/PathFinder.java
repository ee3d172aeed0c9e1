package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Constraints;
import io.catsteer.path.Destination;
import io.catsteer.path.Link;
import io.catsteer.path.NoPath;
import io.catsteer.path.Node;
import io.catsteer.path.Objective;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathResult;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.Topology;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches one topology for what PCCs ask. One thread at a time may use it. */
final class PathFinder {
  /** One end that a request may have: its node, or one of its service's instances. */
  record End(Node egress, @Nullable Sid last, @Nullable CsId ids) {
    int room(Limits limits) {
      return limits.depth() - (last == null ? 0 : 1);
    }
  }

  /** A search to one end, under one set of rules. */
  interface Search {
    LspPath to(End end, Limits.Attempt attempt, boolean relaxed) throws Refusal;
  }

  private final PathEngine engine;
  private @Nullable PathEngine withoutAdjacencySids;

  PathFinder(PathEngine engine) {
    this.engine = engine;
  }

  PathFinder on(Topology topology) {
    return topology.equals(topology()) ? this : new PathFinder(engine.update(topology));
  }

  Topology topology() {
    return engine.topology();
  }

  PathEngine engine(boolean nodeSidsOnly) {
    if (!nodeSidsOnly) {
      return engine;
    }
    if (withoutAdjacencySids == null) {
      List<Link> links =
          topology().links().stream()
              .map(link -> link.toBuilder().labels(List.of()).srv6Sids(List.of()).build())
              .toList();
      withoutAdjacencySids = new PathEngine(Topology.of(topology().nodes(), links));
    }
    return withoutAdjacencySids;
  }

  /** Returns how many answers a request has: one for each instance of a service. */
  static int ends(PathRequest request) {
    Service service = request.service();
    return service == null ? 1 : service.instances().size();
  }

  /** Returns the best segment list to each end. */
  List<Found> segments(PathRequest request) {
    return toEachEnd(request, (end, attempt, relaxed) -> segments(request, end, attempt, relaxed));
  }

  List<Found> toEachEnd(PathRequest request, Search search) {
    return IntStream.range(0, ends(request)).mapToObj(i -> best(request, i, search)).toList();
  }

  private Found best(PathRequest request, int index, Search search) {
    Refusal last = null;
    for (Limits.Attempt attempt : request.limits().attempts()) {
      try {
        return search.to(end(request, index), attempt, last != null);
      } catch (Refusal refusal) {
        last =
            attempt.nodeSidsOnly()
                ? new Refusal("with the node SIDs that protection needs, " + refusal.reason())
                : refusal;
      }
    }
    return requireNonNull(last);
  }

  private End end(PathRequest request, int index) throws Refusal {
    if (request.target() instanceof PathRequest.ToService target) {
      Instance instance = target.service().instances().get(index);
      Node egress =
          topology()
              .node(instance.egress())
              .orElseThrow(
                  () -> new Refusal("its egress " + instance.egress() + " is not in the topology"));
      return new End(egress, instance.sid(), target.ids(instance));
    }
    return new End(((PathRequest.ToNode) request.target()).destination(), null, null);
  }

  private LspPath segments(PathRequest request, End end, Limits.Attempt attempt, boolean relaxed)
      throws Refusal {
    PathEngine chosen = engine(attempt.nodeSidsOnly());
    PathQuery query = query(request, attempt.constraints());
    Sid last = end.last();
    Destination destination =
        last == null ? Destination.node(end.egress()) : Destination.sid(end.egress(), last);
    int room = end.room(request.limits());
    PathResult best = chosen.tree(request.source(), query, room).towards(destination);
    while (last == null
        && request.limits().minimise() == Metric.SID_DEPTH
        && best instanceof SegmentPath path
        && path.sids().size() > 1) {
      PathResult shorter =
          chosen.tree(request.source(), query, path.sids().size() - 1).towards(destination);
      if (shorter instanceof NoPath) {
        break;
      }
      best = shorter;
    }
    SegmentPath path = usable(best, last != null);
    return new LspPath(
        last == null ? path.sids() : path.followedBy(last), path, end.ids(), null, relaxed, 0);
  }

  static SegmentPath usable(PathResult result, boolean mayBeEmpty) throws Refusal {
    if (!(result instanceof SegmentPath path)) {
      throw new Refusal(((NoPath) result).reason());
    }
    if (path.sids().isEmpty() && !mayBeEmpty) {
      throw new Refusal("the source is the destination");
    }
    return path;
  }

  /** A service keeps its own objective, and its own constraints hold as well. */
  static PathQuery query(PathRequest request, Constraints constraints) {
    Service service = request.service();
    if (service != null) {
      PathQuery own = service.query();
      return new PathQuery(
          own.dataPlane(),
          own.objective(),
          Limits.both(own.constraints(), constraints),
          own.fewestHops());
    }
    int metric = request.limits().minimise();
    Objective objective =
        metric == Metric.IGP ? Objective.IGP : metric == Metric.TE ? Objective.TE : Objective.DELAY;
    return new PathQuery(request.plane(), objective, constraints, metric == Metric.HOP_COUNT);
  }
}
