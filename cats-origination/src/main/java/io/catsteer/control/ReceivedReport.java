package io.catsteer.control;

/**
 * A report and the time when it came.
 *
 * @param expires false for one that a BGP route holds up, since BGP does not repeat itself
 */
public record ReceivedReport(LoadReport report, long at, boolean expires) {}
