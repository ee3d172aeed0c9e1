package io.catsteer.control;

import com.google.common.collect.Maps;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an instance says of itself. A report replaces the one before it from the same source.
 *
 * @param figures those that it gave
 */
public record LoadReport(boolean available, Map<ReportField, Double> figures, SiteFacts site) {

  public static final int BEST_SCORE = 10;
  public static final LoadReport NO_FIGURES = of(null, null);
  public static final LoadReport UNAVAILABLE = new LoadReport(false, Map.of(), SiteFacts.NONE);

  /**
   * What BGP's Edge Metadata can add.
   *
   * @param capacity in place of the configured one
   * @param percentUp how much of the site is working
   * @param preference breaks ties; the higher wins
   */
  public record SiteFacts(@Nullable Long capacity, int percentUp, long preference) {
    public static final SiteFacts NONE = new SiteFacts(null, 100, 0);
  }

  public LoadReport {
    figures = Maps.immutableEnumMap(figures);
  }

  public static LoadReport of(@Nullable Double load, @Nullable Double serviceDelayMs) {
    Map<ReportField, Double> figures = new EnumMap<>(ReportField.class);
    if (load != null) {
      figures.put(ReportField.LOAD, load);
    }
    if (serviceDelayMs != null) {
      figures.put(ReportField.SERVICE_DELAY_MS, serviceDelayMs);
    }
    return of(figures);
  }

  public static LoadReport of(Map<ReportField, Double> figures) {
    return new LoadReport(true, figures, SiteFacts.NONE);
  }

  /** Returns this report, with what only an older one from another source says. */
  LoadReport over(LoadReport older) {
    if (older.figures.isEmpty() && older.site.equals(SiteFacts.NONE)) {
      return this;
    }
    Map<ReportField, Double> both = new EnumMap<>(ReportField.class);
    both.putAll(older.figures);
    both.putAll(figures);
    return new LoadReport(available, both, site.equals(SiteFacts.NONE) ? older.site : site);
  }

  public @Nullable Double load() {
    return figures.get(ReportField.LOAD);
  }

  public @Nullable Double serviceDelayMs() {
    return figures.get(ReportField.SERVICE_DELAY_MS);
  }

  public @Nullable Double rate() {
    return figures.get(ReportField.RATE);
  }

  /** Returns the load, or else the one that the score stands for: 0 for 10, and 1 for 0. */
  public @Nullable Double effectiveLoad() {
    if (load() != null || figures.isEmpty()) {
      return load();
    }
    return given(ReportField.SCORE, ReportField.COMPOSED_SCORE)
        .findFirst()
        .or(this::worstCategory)
        .map(score -> (BEST_SCORE - score) / BEST_SCORE)
        .orElse(null);
  }

  /** A request is only as well served as the worst category allows. */
  private Optional<Double> worstCategory() {
    return given(
            ReportField.COMPUTE_SCORE, ReportField.COMMUNICATION_SCORE, ReportField.SERVICE_SCORE)
        .min(Double::compare);
  }

  private Stream<Double> given(ReportField... fields) {
    return Stream.of(fields).map(figures::get).filter(Objects::nonNull);
  }
}
