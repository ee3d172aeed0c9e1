package io.catsteer.simulator;

import io.catsteer.control.LoadReport;

/** Sends each request to a site. */
interface Dispatcher {
  /** Returns the site for a request, or -1 if there is none. */
  int pick(int ingress, double now);

  void report(int site, LoadReport report, double now);

  /** Returns how often an ingress has been given new weights; in BGP each is an UPDATE. */
  long updates();
}
