package io.catsteer.control;

/** A way by which news of an instance comes. Each replaces only what it has said itself. */
public enum ReportSource {
  HTTP,
  SCRAPE,
  /** The routes of an egress router or an agent. */
  BGP
}
