package io.catsteer.control;

import io.catsteer.path.select.Site.Standing;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One service's last hour, in a fixed amount of memory: 1.4 kB for each instance. */
public final class ServiceHistory {
  public static final Duration STEP = Duration.ofSeconds(10);

  private static final int SAMPLES = 360;
  private static final int MOST_CHANGES = 200;

  /**
   * An instance's figures, one for each time, or null where there was none.
   *
   * @param share its mean share of a headend's traffic
   */
  public record Series(
      String instance, List<@Nullable Double> load, List<@Nullable Double> share) {}

  /**
   * The history at one moment, oldest first.
   *
   * @param times a step apart, but for the last, which is that of the latest sample
   */
  public record Snapshot(List<Long> times, List<Series> series, List<Change> changes) {}

  /** Thousandths, by step. A load beyond what fits is far beyond full. */
  private static final class Ring {
    private static final short NONE = -1;

    private final short[] values = new short[SAMPLES];

    Ring() {
      Arrays.fill(values, NONE);
    }

    void set(long step, @Nullable Double value) {
      values[Math.floorMod(step, SAMPLES)] =
          value == null ? NONE : (short) Math.min(Short.MAX_VALUE, Math.round(1000 * value));
    }

    List<@Nullable Double> between(long first, long last) {
      List<@Nullable Double> list = new ArrayList<>();
      for (long step = first; step <= last; step++) {
        short value = values[Math.floorMod(step, SAMPLES)];
        list.add(value == NONE ? null : value / 1000.0);
      }
      return list;
    }
  }

  private record Rings(Ring load, Ring share) {}

  private final Deque<Change> changes = new ArrayDeque<>();
  private Map<String, Rings> byInstance = new LinkedHashMap<>();
  private long first;
  private long last;
  private long sampledAt;

  public ServiceHistory(long now) {
    first = now / STEP.toMillis();
    last = first;
    sampledAt = now;
  }

  /** Takes the figures of the step that holds this time. An instance that is gone is forgotten. */
  public void sample(List<InstanceStatus> instances, long now) {
    long step = now / STEP.toMillis();
    first = Math.max(first, step - SAMPLES + 1);
    Map<String, Rings> known = byInstance;
    byInstance = new LinkedHashMap<>();
    for (InstanceStatus status : instances) {
      Rings rings =
          known.computeIfAbsent(
              status.instance().name(), name -> new Rings(new Ring(), new Ring()));
      for (long missed = Math.max(first, last + 1); missed < step; missed++) {
        rings.load.set(missed, null);
        rings.share.set(missed, null);
      }
      rings.load.set(step, status.standing() == Standing.AVAILABLE ? status.site().load() : null);
      rings.share.set(step, status.meanShare());
      byInstance.put(status.instance().name(), rings);
    }
    last = step;
    sampledAt = now;
    changes.removeIf(change -> change.at() < first * STEP.toMillis());
  }

  /** A cause that keeps coming displaces its own kind, and so leaves a rare one in place. */
  public void add(Change change) {
    if (changes.size() == MOST_CHANGES) {
      changes.remove(
          changes.stream()
              .filter(old -> old.cause().equals(change.cause()))
              .findFirst()
              .orElse(changes.getFirst()));
    }
    changes.add(change);
  }

  public Snapshot snapshot() {
    long step = STEP.toMillis();
    return new Snapshot(
        LongStream.rangeClosed(first, last)
            .mapToObj(each -> each == last ? sampledAt : each * step)
            .toList(),
        byInstance.entrySet().stream()
            .map(
                each ->
                    new Series(
                        each.getKey(),
                        each.getValue().load.between(first, last),
                        each.getValue().share.between(first, last)))
            .toList(),
        List.copyOf(changes));
  }
}
