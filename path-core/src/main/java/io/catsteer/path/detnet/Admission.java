package io.catsteer.path.detnet;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.path.Constraints;
import io.catsteer.path.Link;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds paths for flows in what the links have left, and keeps account of what is reserved. The
 * account goes by adjacency SID, so it outlives a change of topology. Not thread-safe.
 */
public final class Admission {
  private record Adjacency(String node, Sid sid) {}

  private final Map<Adjacency, Share> reserved = new HashMap<>();

  /**
   * Returns the path with the fewest hops, and of those the least bound, with the least rates that
   * keep the flow's limits. Nothing is reserved yet.
   *
   * @param links those that the flow may use; any without a queuing model or a SID is passed over
   * @param depth the most SIDs that the headend can push, which is the most hops
   */
  public Outcome find(
      Flow flow, DataPlane plane, List<Link> links, String from, String to, int depth) {
    return find(flow, plane, links, from, to, depth, Constraints.NONE);
  }

  /** Does the same within the bounds on IGP cost, TE cost and hops. No other constraint is read. */
  public Outcome find(
      Flow flow,
      DataPlane plane,
      List<Link> links,
      String from,
      String to,
      int depth,
      Constraints bounds) {
    int hops = (int) Math.min(depth, requireNonNullElse(bounds.maxHops(), Long.MAX_VALUE));
    List<Link> usable =
        links.stream().filter(link -> link.queuing() != null && link.sid(plane) != null).toList();
    Search search = new Search(plane, usable, from, to, bounds);
    Walk best = search.run(flow, hops, this::free);
    if (best == null) {
      return new Outcome.Refused(search.explain(flow, hops, this::free));
    }
    return BoundedPath.of(
        leanest(flow, plane, best.steps().stream().map(Walk::lastLink).toList()), plane);
  }

  /**
   * Returns what a flow that is already on these links takes of them, whether or not it fits: its
   * traffic is there in any case. Each link must have a queuing model and a SID.
   */
  public BoundedPath measure(Flow flow, DataPlane plane, List<Link> path) {
    return BoundedPath.of(leanest(flow, plane, path), plane);
  }

  public void reserve(BoundedPath path) {
    path.legs().forEach(leg -> add(leg, leg.share()));
  }

  public void release(BoundedPath path) {
    path.legs().forEach(leg -> add(leg, Share.NONE.minus(leg.share())));
  }

  private void add(BoundedPath.Leg leg, Share share) {
    Adjacency key = new Adjacency(leg.link().from(), leg.sid());
    reserved.merge(key, share, Share::plus);
    reserved.remove(key, Share.NONE);
  }

  /** Returns what is reserved on a link, over both data planes. */
  Share reserved(Link link) {
    return Stream.<Sid>concat(link.labels().stream(), link.srv6Sids().stream())
        .map(sid -> reserved.getOrDefault(new Adjacency(link.from(), sid), Share.NONE))
        .reduce(Share.NONE, Share::plus);
  }

  /** Returns whether a link of this path has promised more than it has. */
  public boolean isOverbooked(BoundedPath path) {
    return path.legs().stream().anyMatch(leg -> !Share.NONE.fits(free(leg.link())));
  }

  private Share free(Link link) {
    return Share.capacityOf(link).minus(reserved(link));
  }

  /**
   * Looks for the lowest ceiling on the rates under which the flow keeps its limits. A link that
   * has less than the ceiling gives what it has.
   */
  private Walk leanest(Flow flow, DataPlane plane, List<Link> path) {
    Bucket bucket = Bucket.of(flow, plane, path.size());
    long least = Search.leastRate(flow, bucket);
    long low = least;
    long high = Math.max(least, path.stream().mapToLong(link -> free(link).rate()).max().orElse(0));
    if (!walk(bucket, path, least, high).keeps(flow)) {
      high = least;
    }
    while (low < high) {
      long middle = low + (high - low) / 2;
      if (walk(bucket, path, least, middle).keeps(flow)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return walk(bucket, path, least, high);
  }

  private Walk walk(Bucket bucket, List<Link> path, long least, long ceiling) {
    Walk walk = new Walk(bucket);
    for (Link link : path) {
      walk = new Walk(walk, link, Search.rateOn(link, least, Math.min(ceiling, free(link).rate())));
    }
    return walk;
  }
}
