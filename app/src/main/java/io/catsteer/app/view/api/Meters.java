package io.catsteer.app.view.api;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;

/** Adds one figure to a snapshot, under the project's prefix. */
final class Meters {
  private Meters() {}

  static void gauge(MeterRegistry to, String name, String help, Tags tags, double value) {
    Gauge.builder("catsteer." + name, () -> value).description(help).tags(tags).register(to);
  }

  static void counter(MeterRegistry to, String name, String help, Tags tags, long count) {
    Counter.builder("catsteer." + name)
        .description(help)
        .tags(tags)
        .register(to)
        .increment((double) count);
  }
}
