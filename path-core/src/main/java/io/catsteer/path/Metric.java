package io.catsteer.path;

import io.catsteer.path.NoPath.Cause;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A figure that adds up along a path, and that a query may minimise or bound. */
enum Metric {
  DELAY(Cause.MAX_DELAY, "delay", "max-delay"),
  IGP(Cause.MAX_IGP_COST, "IGP cost", "the bound"),
  TE(Cause.MAX_TE_COST, "TE cost", "the bound"),
  HOPS(Cause.MAX_HOPS, "hop count", "the bound");

  final Cause cause;
  final String noun;
  final String boundNoun;

  Metric(Cause cause, String noun, String boundNoun) {
    this.cause = cause;
    this.noun = noun;
    this.boundNoun = boundNoun;
  }

  static Metric minimisedBy(PathQuery query) {
    if (query.fewestHops()) {
      return HOPS;
    }
    return switch (query.objective()) {
      case DELAY -> DELAY;
      case IGP -> IGP;
      case TE -> TE;
    };
  }

  /** Returns the bounds that are set, with the delay in nanoseconds. */
  static Map<Metric, Long> boundsOf(Constraints constraints) {
    Map<Metric, Long> bounds = new EnumMap<>(Metric.class);
    Duration delay = constraints.maxDelay();
    bound(bounds, DELAY, delay == null ? null : TimeUnit.NANOSECONDS.convert(delay));
    bound(bounds, IGP, constraints.maxIgpCost());
    bound(bounds, TE, constraints.maxTeCost());
    bound(bounds, HOPS, constraints.maxHops());
    return bounds;
  }

  private static void bound(Map<Metric, Long> bounds, Metric metric, @Nullable Long most) {
    if (most != null) {
      bounds.put(metric, Math.min(most, Graph.INFINITE - 1));
    }
  }

  /** Returns what decides between lists of equal cost and length. */
  Metric tieBreak() {
    return this == DELAY ? IGP : DELAY;
  }

  String words(long value) {
    return this == DELAY ? Words.delay(value) : Long.toString(value);
  }
}
