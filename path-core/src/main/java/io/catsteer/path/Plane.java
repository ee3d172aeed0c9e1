package io.catsteer.path;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/** The work that all queries in one data plane share. */
final class Plane {
  /** A search holds a few lists for each node, so this keeps them to some tens of megabytes. */
  private static final int MOST_NODES_IN_SEARCHES = 600_000;

  final Igp igp;
  final Extender extender;
  final CsidSizes csids;

  /** For each link, whether it has an adjacency SID. */
  final boolean[] pinned;

  private final Map<BitSet, SegmentGraph> segmentGraphs = new HashMap<>();
  private final Queue<HeadendSearch> searches = new ArrayDeque<>();

  Plane(Igp igp) {
    this.igp = igp;
    extender = new Extender(igp.graph);
    csids = CsidSizes.of(igp.graph);
    pinned = new boolean[igp.graph.from.length];
    for (int link = 0; link < pinned.length; link++) {
      pinned[link] = igp.graph.link(link).sid(igp.graph.plane) != null;
    }
  }

  /** Queries that ban the same links share one, however their constraints are worded. */
  SegmentGraph without(List<LinkRule> rules) {
    return segmentGraphs.computeIfAbsent(
        LinkRule.bannedByAny(rules), banned -> new SegmentGraph(this, banned, this::keep));
  }

  int segmentGraphs() {
    return segmentGraphs.size();
  }

  private void keep(HeadendSearch search) {
    searches.add(search);
    if (searches.size() > Metric.values().length + MOST_NODES_IN_SEARCHES / igp.graph.size) {
      searches.remove().forget();
    }
  }
}
