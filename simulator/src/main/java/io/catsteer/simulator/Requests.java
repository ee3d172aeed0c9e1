package io.catsteer.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * The requests of one experiment, in order. The trace is laid over itself, each copy from a random
 * point, until the rate is right; so it keeps its own pace, as if many tenants each made it.
 */
final class Requests {
  private static final double MOST = 50e6;

  private static final int ROW_BITS = 26;
  private static final double TICKS_PER_SECOND = 1e6;

  private final Trace trace;
  private final double serviceTime;

  /** A time in microseconds above a row of the trace, so that sorting numbers sorts requests. */
  private final long[] packed;

  private final int[] ingresses;

  Requests(Experiment experiment, Trace trace) {
    this.trace = trace;
    serviceTime = experiment.serviceTime();
    double expected = experiment.requestsPerSecond() * experiment.duration();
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
        if (time >= experiment.duration()) {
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
    double[] before = runningSums(experiment.demands(false));
    double[] after = runningSums(experiment.demands(true));
    double eventAt = experiment.eventAt();
    int[] assigned = new int[packed.length];
    for (int i = 0; i < assigned.length; i++) {
      double[] sums = time(i) < eventAt ? before : after;
      int found = Arrays.binarySearch(sums, random.nextDouble(sums[sums.length - 1]));
      assigned[i] = found < 0 ? -1 - found : found;
    }
    return assigned;
  }

  private static double[] runningSums(double[] parts) {
    Arrays.parallelPrefix(parts, Double::sum);
    return parts;
  }

  int count() {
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
