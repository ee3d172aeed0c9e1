package io.catsteer.path.select;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts the ingresses into the sources whose demands are estimated. Those that tell their traffic
 * are one source, since only the unit is unknown. Each of the others is its own.
 */
final class Sources {
  /** The source made of those that tell their traffic. */
  static final int TOLD = 0;

  final int count;
  private final List<Ingress> ingresses;
  private final int[] sourceOf;

  /** By source, its demand before its factor; for {@link #TOLD}, that of one unit of traffic. */
  private final double[] bases;

  /** An ingress of which nothing is known starts with an equal part of {@code total}. */
  Sources(List<Ingress> ingresses, double total, boolean keepsDemands, long now) {
    this.ingresses = List.copyOf(ingresses);
    sourceOf = new int[ingresses.size()];
    bases = new double[sourceOf.length + 1];
    double equalPart = total / sourceOf.length;
    boolean anyTraffic = anyTraffic(now);
    double toldTraffic = 0;
    int next = TOLD + 1;
    for (int i = 0; i < sourceOf.length; i++) {
      if (anyTraffic && tells(i, now)) {
        toldTraffic += ingresses.get(i).traffic(now);
      } else {
        sourceOf[i] = next++;
      }
      double known = keepsDemands ? ingresses.get(i).demand : Double.NaN;
      bases[sourceOf[i]] += Double.isNaN(known) ? equalPart : Math.max(known, equalPart / 10);
    }
    bases[TOLD] = anyTraffic ? bases[TOLD] / toldTraffic : 0;
    count = next;
  }

  /** Returns whether these are still the ingresses, and the same ones tell their traffic. */
  boolean fit(List<Ingress> present, long now) {
    if (!ingresses.equals(present)) {
      return false;
    }
    boolean anyTraffic = anyTraffic(now);
    return IntStream.range(0, sourceOf.length)
        .allMatch(i -> (anyTraffic && tells(i, now)) == (sourceOf[i] == TOLD));
  }

  boolean areAllTold() {
    return count == 1;
  }

  int of(int ingress) {
    return sourceOf[ingress];
  }

  /** Returns an ingress's demand, before its source's factor. */
  double base(int ingress, long now) {
    int source = sourceOf[ingress];
    return source == TOLD ? bases[TOLD] * ingresses.get(ingress).traffic(now) : bases[source];
  }

  /** Returns a source's demand, before its factor. */
  double total(int source, long now) {
    if (source != TOLD) {
      return bases[source];
    }
    double total = 0;
    for (int i = 0; i < sourceOf.length; i++) {
      total += sourceOf[i] == TOLD ? base(i, now) : 0;
    }
    return total;
  }

  /** Returns what each source sends, before its factor: by site, then by source. */
  double[][] flows(Split[] splits, int sites, long now) {
    double[][] flows = new double[sites][];
    Arrays.setAll(flows, site -> new double[count]);
    for (int i = 0; i < splits.length; i++) {
      double base = base(i, now);
      for (int site = 0; site < sites; site++) {
        flows[site][sourceOf[i]] += base * splits[i].share(site);
      }
    }
    return flows;
  }

  private boolean anyTraffic(long now) {
    return ingresses.stream().anyMatch(ingress -> ingress.traffic(now) > 0);
  }

  private boolean tells(int ingress, long now) {
    return !Double.isNaN(ingresses.get(ingress).traffic(now));
  }
}
