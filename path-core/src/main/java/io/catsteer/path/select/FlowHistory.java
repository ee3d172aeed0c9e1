package io.catsteer.path.select;

import java.util.ArrayList;
import java.util.List;

/**
 * What each source has lately sent to each site. A report describes the past, and is compared with
 * that; otherwise one overload would be corrected twice, and the traffic would swing.
 */
final class FlowHistory {
  /** How long a flow that stays on its instance is taken to last. */
  private static final double FLOW_LIFE_MS = 30_000;

  private static final long LONGEST_MS = 75_000;
  private static final int MOST_CHANGES = 12;

  /** The flows from one time on: by site, then by source. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Change(long at, double[][] flows) {}

  private final List<Change> changes;
  private double[][] lingering;
  private long lingeringAt;

  FlowHistory(double[][] flows, long now) {
    changes = new ArrayList<>(List.of(new Change(now, flows)));
    lingering = flows;
    lingeringAt = now;
  }

  FlowHistory(FlowHistory other) {
    changes = new ArrayList<>(other.changes);
    lingering = other.lingering;
    lingeringAt = other.lingeringAt;
  }

  /** Notes the flows from now on. A slight change only corrects the last one. */
  void add(double[][] flows, long now, boolean slight) {
    Change last = changes.get(changes.size() - 1);
    double replaced = -Math.expm1(-Math.max(0, now - lingeringAt) / FLOW_LIFE_MS);
    double[][] next = new double[flows.length][];
    for (int site = 0; site < flows.length; site++) {
      next[site] = lingering[site].clone();
      for (int source = 0; source < next[site].length; source++) {
        next[site][source] += replaced * (last.flows[site][source] - next[site][source]);
      }
    }
    lingering = next;
    lingeringAt = now;
    if (slight) {
      changes.set(changes.size() - 1, new Change(last.at, flows));
    } else {
      changes.add(new Change(now, flows));
    }
    while (changes.size() > MOST_CHANGES
        || (changes.size() > 1 && changes.get(1).at < now - LONGEST_MS)) {
      changes.remove(0);
    }
  }

  double[] current(int site) {
    return changes.get(changes.size() - 1).flows[site];
  }

  /** Returns what would reach a site if every flow kept to its instance for a long time. */
  double[] lingering(int site) {
    return lingering[site];
  }

  /**
   * Returns the mean flows from one time to another, where a change takes {@code lagMs} to show.
   */
  double[] during(int site, long from, long to, double lagMs) {
    double[] mean = changes.get(0).flows[site].clone();
    for (int i = 1; i < changes.size() && changes.get(i).at < to; i++) {
      double end = (double) (to - changes.get(i).at);
      double span = (double) Math.max(1, to - from);
      double start = Math.max(0, end - span);
      double shown =
          (end - start + lagMs * (Math.exp(-end / lagMs) - Math.exp(-start / lagMs))) / span;
      for (int source = 0; source < mean.length; source++) {
        mean[source] +=
            shown * (changes.get(i).flows[site][source] - changes.get(i - 1).flows[site][source]);
      }
    }
    return mean;
  }
}
