package io.catsteer.control;

import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an instance says of itself. A report replaces the one before it, whole.
 *
 * @param load 1 is full
 * @param scores from 0 to 10; higher is better
 */
public record LoadReport(
    boolean available,
    @Nullable Double load,
    @Nullable Double serviceDelayMs,
    Map<Score, Double> scores,
    SiteFacts site) {

  public static final int BEST_SCORE = 10;
  public static final LoadReport NO_FIGURES = of(null, null);
  public static final LoadReport UNAVAILABLE =
      new LoadReport(false, null, null, Map.of(), SiteFacts.NONE);

  /** The normalised metrics of draft-ietf-cats-metric-definition. */
  public enum Score {
    OVERALL,
    COMPOSED,
    COMPUTE,
    COMMUNICATION,
    SERVICE
  }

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
    scores = Maps.immutableEnumMap(scores);
  }

  public static LoadReport of(@Nullable Double load, @Nullable Double serviceDelayMs) {
    return new LoadReport(true, load, serviceDelayMs, Map.of(), SiteFacts.NONE);
  }

  /** Returns the load, or else the one that the score stands for: 0 for 10, and 1 for 0. */
  public @Nullable Double effectiveLoad() {
    if (load != null || scores.isEmpty()) {
      return load;
    }
    // A request is only as well served as the worst category allows.
    double worst = Collections.min(scores.values());
    double score = scores.getOrDefault(Score.OVERALL, scores.getOrDefault(Score.COMPOSED, worst));
    return (BEST_SCORE - score) / BEST_SCORE;
  }
}
