package io.catsteer.control;

/** A report and the time when it came. */
public record ReceivedReport(LoadReport report, long at) {}
