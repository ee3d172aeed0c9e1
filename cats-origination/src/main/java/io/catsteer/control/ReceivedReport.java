package io.catsteer.control;

/** A report and the time when it came. */
public record ReceivedReport(LoadReport report, long at, boolean expires) {
  public ReceivedReport(LoadReport report, long at) {
    this(report, at, true);
  }
}
