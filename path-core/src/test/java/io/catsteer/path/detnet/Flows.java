package io.catsteer.path.detnet;

import io.catsteer.path.Link;
import io.catsteer.path.Queuing;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/** Links and flows for the tests. Times are in microseconds and rates in Mbit/s. */
final class Flows {
  static final long NO_LIMIT = 4_000_000;

  private Flows() {}

  static Link server(int from, int to, long rate, long latency, long delay) {
    return link(from, to, delay, new Queuing.RateLatency(rate * 1_000_000, micros(latency), 0, 0));
  }

  static Link cyclic(int from, int to, long cycle, long deadTime, long delay) {
    return link(from, to, delay, new Queuing.Cyclic(micros(cycle), micros(deadTime), 0));
  }

  static Link link(int from, int to, long delay, Queuing queuing) {
    return Link.builder("n" + from, "n" + to)
        .delay(micros(delay))
        .bandwidth(1_000_000_000)
        .labels(List.of(MplsLabel.of(24000 + to)))
        .srv6Sids(List.of(Srv6Sid.parse("fc00:" + from + "::" + to)))
        .queuing(queuing)
        .build();
  }

  static Link randomLink(int from, int to, Random random) {
    if (random.nextInt(3) == 0) {
      return cyclic(
          from,
          to,
          200L * random.nextInt(1, 3),
          20,
          random.nextBoolean() ? 20 : random.nextInt(600));
    }
    long buffer = random.nextBoolean() ? 0 : random.nextInt(4000, 20_000);
    return link(
        from,
        to,
        random.nextInt(300),
        new Queuing.RateLatency(
            random.nextLong(30, 400) * 1_000_000, micros(random.nextInt(60)), buffer, 0));
  }

  /** Two packets of 1000 octets each millisecond. */
  static Flow flow(long maxLatency, long maxVariation, boolean hopByHop) {
    return new Flow(2, 1000, micros(1000), 0, micros(maxLatency), micros(maxVariation), hopByHop);
  }

  static Flow randomFlow(Random random) {
    return new Flow(
        random.nextInt(1, 4),
        random.nextInt(64, 1400),
        micros(random.nextInt(300, 2000)),
        random.nextInt(3) * 10_000_000L,
        micros(random.nextInt(300, 6000)),
        micros(random.nextInt(300, 6000)),
        random.nextBoolean());
  }

  static Duration micros(long micros) {
    return Duration.ofNanos(1000 * micros);
  }
}
