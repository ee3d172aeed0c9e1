package io.catsteer.simulator;

import io.catsteer.control.LoadReport;
import io.catsteer.control.ReportField;
import java.util.EnumMap;
import java.util.Map;

/** Which figures the sites report. */
public enum ReportKind {
  LOAD_AND_DELAY,
  /** The requests in progress or waiting, for each server. */
  LOAD,
  DELAY,
  /** The part of the servers that is busy, as a load. It stops at 1. */
  CPU,
  /** The idle part of the servers, as a whole number from 0 to 10. */
  SCORE,
  /** Load, delay and rate, and the headends tell their traffic. */
  RATES;

  LoadReport of(SiteQueue.Means means) {
    Map<ReportField, Double> figures = new EnumMap<>(ReportField.class);
    switch (this) {
      case CPU -> figures.put(ReportField.LOAD, means.busy());
      case SCORE ->
          figures.put(ReportField.SCORE, Math.rint(LoadReport.BEST_SCORE * (1 - means.busy())));
      case LOAD, LOAD_AND_DELAY, RATES -> figures.put(ReportField.LOAD, means.present());
      case DELAY -> {}
    }
    if (means.rate() > 0 && (this == DELAY || this == LOAD_AND_DELAY || this == RATES)) {
      figures.put(ReportField.SERVICE_DELAY_MS, 1e3 * means.stay());
    }
    if (this == RATES) {
      figures.put(ReportField.RATE, means.rate());
    }
    return LoadReport.of(figures);
  }
}
