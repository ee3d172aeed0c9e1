package io.catsteer.simulator;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** When requests came, and how much work each was beside the others. */
public final class Trace {
  private static final int MADE_UP_REQUESTS = 50_000;
  private static final double MADE_UP_SPAN = 3600;

  /** The spread of a log-normal size whose standard deviation equals its mean. */
  private static final double SIGMA = Math.sqrt(Math.log(2));

  /** From the first request, in order. */
  public final double[] times;

  /** With a mean of 1. */
  public final double[] work;

  public record Row(double time, double work) {}

  public Trace(List<Row> rows) {
    List<Row> sorted = rows.stream().sorted(Comparator.comparingDouble(Row::time)).toList();
    double mean = sorted.stream().mapToDouble(Row::work).average().orElseThrow();
    times = sorted.stream().mapToDouble(row -> row.time() - sorted.get(0).time()).toArray();
    work = sorted.stream().mapToDouble(row -> row.work() / mean).toArray();
  }

  /** Makes a trace with Poisson arrivals and log-normal sizes. */
  public static Trace madeUp(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Trace(
        IntStream.range(0, MADE_UP_REQUESTS)
            .mapToObj(
                i ->
                    new Row(
                        random.nextDouble(MADE_UP_SPAN), Math.exp(SIGMA * random.nextGaussian())))
            .toList());
  }

  /** Returns the time after which the trace repeats. */
  double period() {
    return times[times.length - 1] * times.length / (times.length - 1);
  }
}
