package io.catsteer.control;

import java.util.Locale;

/**
 * The figures that a load report may hold. The API, its description, the store, the flags of {@code
 * report} and a scrape's {@code as} all follow this list. The scores are the normalised metrics of
 * draft-ietf-cats-metric-definition.
 */
public enum ReportField {
  LOAD(1_000_000, "How busy the instance is; 1 is full."),
  SERVICE_DELAY_MS(1_000_000_000, "How long a request takes there, in milliseconds."),
  RATE(1_000_000_000, "How many requests it serves a second."),
  SCORE(LoadReport.BEST_SCORE, "Its overall score, from 0 to 10; higher is better."),
  COMPOSED_SCORE(LoadReport.BEST_SCORE, "The score of its composed metrics."),
  COMPUTE_SCORE(LoadReport.BEST_SCORE, "The score of its computing metrics."),
  COMMUNICATION_SCORE(LoadReport.BEST_SCORE, "The score of its communication metrics."),
  SERVICE_SCORE(LoadReport.BEST_SCORE, "The score of its service metrics.");

  private final int most;
  private final String description;
  private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');

  ReportField(int most, String description) {
    this.most = most;
    this.description = description;
  }

  /** Returns its name in JSON, which is part of the store's format. */
  public String key() {
    return key;
  }

  public int most() {
    return most;
  }

  public String description() {
    return description;
  }

  public boolean allows(double value) {
    return value >= 0 && value <= most;
  }

  /** Returns what {@link #allows} asks for, in words. */
  public String range() {
    return "a number from 0 to " + most;
  }
}
