package io.catsteer.simulator;

/** What each site reports, and the seconds between two of its reports. */
public record Reporting(ReportKind kind, double every) {}
