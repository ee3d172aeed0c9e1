package io.catsteer.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The requests of one experiment, in order. The trace is laid over itself, each copy from a random
 * point, until the rate is right; so it keeps its own pace, as if many tenants each made it.
 */
public final class Requests {
  private static final double MOST = 50e6;
  private static final double HOT_SPOT_LOAD = 1.5;

  /** However few ingresses are hot, they send at most this part of all requests. */
  private static final double HOTTEST = 0.9;

  private static final int ROW_BITS = 26;
  private static final double TICKS_PER_SECOND = 1e6;

  private final Trace trace;
  private final double serviceTime;

  /** A time in microseconds above a row of the trace, so that sorting numbers sorts requests. */
  private final long[] packed;

  private final int[] ingresses;

  public Requests(Experiment experiment, Trace trace) {
    this.trace = trace;
    serviceTime = experiment.serviceTime();
    double expected = experiment.requestsPerSecond() * experiment.end();
    if (expected > MOST || expected < 100) {
      throw new ExperimentException(
          "that would be %,.0f requests, and a run takes 100 to %,.0f; change --duration, --servers or --service-time"
              .formatted(expected, MOST));
    }
    SplittableRandom random = new SplittableRandom(experiment.seed());
    packed = overlay(experiment, random);
    Arrays.sort(packed);
    ingresses = assignIngresses(experiment, random);
  }

  private long[] overlay(Experiment experiment, SplittableRandom random) {
    LongStream.Builder all = LongStream.builder();
    double period = trace.period();
    double copies = experiment.requestsPerSecond() * period / trace.times.length;
    for (double left = copies; left > 0; left--) {
      double start = -random.nextDouble(period);
      int row = -1 - Arrays.binarySearch(trace.times, -start);
      for (row = Math.max(0, row); ; row++) {
        if (row == trace.times.length) {
          row = 0;
          start += period;
        }
        double time = start + trace.times[row];
        if (time >= experiment.end()) {
          break;
        }
        if (time >= 0 && (left >= 1 || random.nextDouble() < left)) {
          all.add((long) (time * TICKS_PER_SECOND) << ROW_BITS | row);
        }
      }
    }
    return all.build().toArray();
  }

  private int[] assignIngresses(Experiment experiment, SplittableRandom random) {
    World world = experiment.world();
    int site = experiment.troubledSite();
    int count = world.ingresses().size();
    int[] hot = IntStream.range(0, count).filter(i -> world.nearestSite(i) == site).toArray();
    int[] others = IntStream.range(0, count).filter(i -> world.nearestSite(i) != site).toArray();
    double hotShare =
        Math.min(
            HOTTEST,
            HOT_SPOT_LOAD
                * experiment.servers()[site]
                / serviceTime
                / experiment.requestsPerSecond());
    double hotFrom =
        switch (experiment.scenario()) {
          case HOT_SPOT -> 0;
          case FLASH_CROWD -> experiment.eventAt();
          default -> Double.POSITIVE_INFINITY;
        };
    int[] assigned = new int[packed.length];
    for (int i = 0; i < assigned.length; i++) {
      if (time(i) < hotFrom || hot.length == 0 || others.length == 0) {
        assigned[i] = random.nextInt(count);
      } else {
        int[] among = random.nextDouble() < hotShare ? hot : others;
        assigned[i] = among[random.nextInt(among.length)];
      }
    }
    return assigned;
  }

  public int count() {
    return packed.length;
  }

  double time(int request) {
    return (double) (packed[request] >>> ROW_BITS) / TICKS_PER_SECOND;
  }

  double serviceTime(int request) {
    return serviceTime * trace.work[(int) (packed[request] & ((1 << ROW_BITS) - 1))];
  }

  int ingress(int request) {
    return ingresses[request];
  }
}
