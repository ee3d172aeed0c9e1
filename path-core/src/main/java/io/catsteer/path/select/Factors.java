package io.catsteer.path.select;

/**
 * The unknowns of a service, and the utilisations that follow from them. A site's utilisation is
 * what the sources send it over its capacity, plus a background that no source explains.
 *
 * <p>They are kept in one vector: the logarithm of a factor on each source's demand, the same for
 * each site's capacity, each site's background, and the part of the traffic that is in long flows.
 */
final class Factors {
  final int sources;
  final int sites;
  final double[] values;
  private final double[] demands;

  Factors(int sources, int sites) {
    this(sources, sites, new double[sources + 2 * sites + 1]);
  }

  Factors(int sources, int sites, double[] values) {
    this.sources = sources;
    this.sites = sites;
    this.values = values;
    demands = new double[sources];
    for (int source = 0; source < sources; source++) {
      demands[source] = Math.exp(values[source]);
    }
  }

  int capacityAt(int site) {
    return sources + site;
  }

  int backgroundAt(int site) {
    return sources + sites + site;
  }

  int longPartAt() {
    return sources + 2 * sites;
  }

  double demand(int source) {
    return demands[source];
  }

  double capacity(int site) {
    return Math.exp(values[capacityAt(site)]);
  }

  double background(int site) {
    return values[backgroundAt(site)];
  }

  double load(int site, Flow flow) {
    double sent = 0;
    for (int source = 0; source < sources; source++) {
      sent += demands[source] * flow.of(source, values[longPartAt()]);
    }
    return background(site) + sent / capacity(site);
  }

  /** Returns how that load changes with each unknown. */
  double[] gradient(int site, Flow flow) {
    double[] gradient = new double[values.length];
    double scale = 1 / capacity(site);
    for (int source = 0; source < sources; source++) {
      double demand = scale * demands[source];
      gradient[source] = demand * flow.of(source, values[longPartAt()]);
      gradient[capacityAt(site)] -= gradient[source];
      gradient[longPartAt()] += demand * (flow.of(source, 1) - flow.of(source, 0));
    }
    gradient[backgroundAt(site)] = 1;
    return gradient;
  }

  /** Returns the load that has come or gone between two flows. Some may always be long flows. */
  double moved(int site, Flow from, Flow to) {
    double longPart = Math.max(0.1, values[longPartAt()]);
    double moved = 0;
    for (int source = 0; source < sources; source++) {
      moved += demands[source] * Math.abs(to.of(source, longPart) - from.of(source, longPart));
    }
    return moved / capacity(site);
  }
}
