package io.catsteer.simulator;

import io.catsteer.control.LoadReport;

/** Sets the ingresses' weights from what it is told. */
interface Dispatcher {
  /** Lets time pass. */
  default void advanceTo(double now) {}

  default void report(int site, LoadReport report) {}

  /** Takes the requests that enter at each ingress in a second. */
  default void traffic(double[] rates) {}

  /** Returns the site for a request, or -1 if there is none. */
  default int pick(int ingress, double now, Flows flows) {
    return flows.siteOfNext(ingress);
  }
}
