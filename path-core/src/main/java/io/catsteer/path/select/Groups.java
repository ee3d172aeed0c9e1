package io.catsteer.path.select;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts the ingresses into the groups whose demands are estimated. Those that tell their traffic
 * are one group, since only the unit is unknown. The others are each their own, unless they are so
 * many that neighbours must share one to keep the estimate cheap.
 */
final class Groups {
  /** The group of those that tell their traffic. */
  static final int TOLD = 0;

  private static final int MOST = 24;

  final int count;
  private final List<Ingress> ingresses;
  private final int[] groupOf;

  /** Each ingress's demand, before its group's factor. */
  private final double[] bases;

  /** The demand for one unit of told traffic, before the factor. */
  private final double unit;

  /** An ingress of which nothing is known starts with an equal part of {@code total}. */
  Groups(List<Ingress> ingresses, double total, boolean keepsDemands, long now) {
    this.ingresses = List.copyOf(ingresses);
    groupOf = new int[ingresses.size()];
    bases = new double[groupOf.length];
    double toldDemand = 0;
    double toldTraffic = 0;
    for (int i = 0; i < bases.length; i++) {
      double known = keepsDemands ? ingresses.get(i).demand : Double.NaN;
      bases[i] =
          Math.max(Double.isNaN(known) ? total / bases.length : known, total * 1e-2 / bases.length);
      if (tells(i, now)) {
        toldDemand += bases[i];
        toldTraffic += ingresses.get(i).traffic(now);
      }
    }
    unit = toldTraffic > 0 ? toldDemand / toldTraffic : 0;
    List<Integer> others =
        IntStream.range(0, bases.length)
            .filter(i -> unit == 0 || !tells(i, now))
            .boxed()
            .sorted(Comparator.comparingInt(i -> ingresses.get(i).nearestSite()))
            .toList();
    count = 1 + Math.min(MOST, others.size());
    for (int place = 0; place < others.size(); place++) {
      groupOf[others.get(place)] = 1 + place * (count - 1) / others.size();
    }
  }

  /** Returns whether these are still the ingresses, and the same ones tell their traffic. */
  boolean fit(List<Ingress> present, long now) {
    if (!ingresses.equals(present)) {
      return false;
    }
    boolean anyTraffic = unit > 0 || ingresses.stream().anyMatch(each -> each.traffic(now) > 0);
    return IntStream.range(0, groupOf.length)
        .allMatch(i -> (anyTraffic && tells(i, now)) == (groupOf[i] == TOLD));
  }

  int of(int ingress) {
    return groupOf[ingress];
  }

  double base(int ingress, long now) {
    return groupOf[ingress] == TOLD ? unit * ingresses.get(ingress).traffic(now) : bases[ingress];
  }

  /** Returns what each group sends, before its factor: by site, then by group. */
  double[][] flows(Split[] splits, int sites, long now) {
    double[][] flows = new double[sites][];
    Arrays.setAll(flows, site -> new double[count]);
    for (int i = 0; i < splits.length; i++) {
      double base = base(i, now);
      for (int site = 0; site < sites; site++) {
        flows[site][groupOf[i]] += base * splits[i].share(site);
      }
    }
    return flows;
  }

  private boolean tells(int ingress, long now) {
    return !Double.isNaN(ingresses.get(ingress).traffic(now));
  }
}
