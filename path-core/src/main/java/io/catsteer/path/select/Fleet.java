package io.catsteer.path.select;

import java.util.List;

/**
 * What is known of all a service's instances together.
 *
 * @param countsQueue whether their loads count waiting requests too
 * @param fastestMs the least service time among them
 * @param usualMs the service time of one that reports none
 * @param relaxed the part of them that clearly have room
 */
record Fleet(boolean countsQueue, double fastestMs, double usualMs, double relaxed) {
  static Fleet of(SiteReports[] reports, List<Site> sites, SelectionRules rules) {
    int queueSigns = 0;
    double fastest = Double.POSITIVE_INFINITY;
    for (int site = 0; site < reports.length; site++) {
      queueSigns += reports[site].gauge.queueSigns();
      double own = reports[site].gauge.serviceTime.ownMs();
      fastest = sites.get(site).isMeasured() && own < fastest ? own : fastest;
    }
    Fleet partly = new Fleet(queueSigns >= Gauge.SURE_OF_QUEUE, fastest, Double.NaN, 0);
    double sum = 0;
    int count = 0;
    double relaxed = 0;
    for (int site = 0; site < reports.length; site++) {
      relaxed += sites.get(site).isMeasured() && reports[site].isRelaxed(partly) ? 1 : 0;
      double time = reports[site].gauge.serviceTime.ms(partly);
      if (sites.get(site).isMeasured() && !Double.isNaN(time)) {
        sum += time;
        count++;
      }
    }
    return new Fleet(
        partly.countsQueue,
        fastest,
        count == 0 ? rules.serviceTimeMs() : sum / count,
        relaxed / reports.length);
  }
}
