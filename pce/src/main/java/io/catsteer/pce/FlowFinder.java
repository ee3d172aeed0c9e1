package io.catsteer.pce;

import io.catsteer.path.Constraints;
import io.catsteer.path.Link;
import io.catsteer.path.Queuing;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.Topology;
import io.catsteer.path.detnet.Admission;
import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.path.detnet.Flow;
import io.catsteer.path.detnet.Outcome;
import io.catsteer.pcep.message.BliType;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches for the bounded paths of one flow. It holds nothing that changes. */
record FlowFinder(PathFinder finder, PathRequest request, FlowSpec spec) {
  /** Returns the best path to each end, in what these other flows leave of the links. */
  List<Found> search(List<BoundedPath> others) {
    Admission admission = new Admission();
    others.forEach(admission::reserve);
    return finder.toEachEnd(
        request,
        (end, attempt, relaxed) -> {
          Constraints rules = rules(attempt.constraints());
          Outcome outcome =
              admission.find(
                  flow(rules, end),
                  request.plane(),
                  links(rules),
                  request.source().name(),
                  end.egress().name(),
                  end.room(request.limits()),
                  rules);
          if (outcome instanceof BoundedPath path) {
            return lspPath(path, end, relaxed);
          }
          throw new Refusal(((Outcome.Refused) outcome).reason());
        });
  }

  /**
   * Returns a reservation as the path to its end, if it still serves. A flow moves only when it
   * does not, since its bound holds for as long as it stays.
   */
  List<Found> confirm(Reservation held) {
    Constraints rules = rules(request.limits().constraints());
    List<Link> allowed = links(rules);
    return finder.toEachEnd(
        request,
        (end, attempt, relaxed) -> {
          List<Link> now = held.linksAmong(allowed);
          LspPath path = lspPath(held.path(), end, false);
          boolean serves =
              held.granted()
                  && held.spec().equals(spec)
                  && held.keeps(flow(rules, end))
                  && now.size() == held.path().legs().size()
                  && now.get(0).from().equals(request.source().name())
                  && now.get(now.size() - 1).to().equals(end.egress().name())
                  && LspPath.same(path.sids(), held.sids())
                  && path.sids().size() <= request.limits().depth()
                  && isWithin(now, link -> 1, rules.maxHops())
                  && isWithin(now, Link::igpMetric, rules.maxIgpCost())
                  && isWithin(now, Link::teMetric, rules.maxTeCost());
          if (!serves) {
            throw new Refusal("the flow is not on its way there");
          }
          return path;
        });
  }

  private static boolean isWithin(
      List<Link> links, ToLongFunction<Link> metric, @Nullable Long bound) {
    return bound == null || links.stream().mapToLong(metric).sum() <= bound;
  }

  private Constraints rules(Constraints asked) {
    return PathFinder.query(request, asked).constraints();
  }

  private Flow flow(Constraints rules, PathFinder.End end) throws Refusal {
    return spec.flow(rules.maxDelay(), end.last());
  }

  /** An overloaded node carries no transit, and only a cyclic link has a time resource to name. */
  private List<Link> links(Constraints rules) {
    Topology topology = finder.topology();
    return rules.allowedLinks(topology).stream()
        .filter(link -> link.queuing() != null)
        .filter(
            link ->
                spec.type() != BliType.TIME_RESOURCE_ID || link.queuing() instanceof Queuing.Cyclic)
        .filter(
            link ->
                link.from().equals(request.source().name())
                    || !topology.node(link.from()).orElseThrow().overload())
        .toList();
  }

  /** Each hop has a subobject of its own, for its BLI, so uSIDs are not packed. */
  private LspPath lspPath(BoundedPath path, PathFinder.End end, boolean relaxed) {
    List<Link> links = path.legs().stream().map(BoundedPath.Leg::link).toList();
    SegmentPath figures =
        new SegmentPath(
            path.sids(),
            links.stream().map(Link::to).toList(),
            path.latency(),
            links.stream().mapToLong(Link::igpMetric).sum(),
            links.stream().mapToLong(Link::teMetric).sum());
    List<Sid> sids = Stream.concat(path.sids().stream(), Stream.ofNullable(end.last())).toList();
    return new LspPath(sids, figures, end.ids(), new Guarantee(path, spec.type()), relaxed, 0);
  }
}
