package io.catsteer.simulator;

import io.catsteer.control.intent.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The conditions that every strategy meets alike. Times are in seconds.
 *
 * @param load the demand, as a part of all capacity
 * @param serviceTime the mean time that a server needs for a request
 * @param serversInAll about how many requests the sites can serve at once, together
 * @param flowLife how long a flow stays on its site, on average; 0 if each request is a flow
 */
public record Experiment(
    World world,
    Scenario scenario,
    double load,
    double serviceTime,
    int serversInAll,
    double flowLife,
    double duration,
    long seed) {

  private static final double PATIENCE_IN_SERVICE_TIMES = 50;
  private static final double HOT_SPOT_LOAD = 1.5;

  /** However few ingresses are hot, they send at most this part of all requests. */
  private static final double HOTTEST = 0.9;

  /** Returns each site's servers at the start. */
  public int[] servers() {
    double[] sizes =
        scenario == Scenario.UNKNOWN_CAPACITY
            ? Arrays.stream(shuffled(world.sites()))
                .mapToDouble(rank -> Math.pow(10, rank / Math.max(1.0, world.sites() - 1)))
                .toArray()
            : Arrays.stream(statedCapacities()).asDoubleStream().toArray();
    double whole = Arrays.stream(sizes).sum();
    return Arrays.stream(sizes)
        .mapToInt(size -> (int) Math.max(1, Math.round(serversInAll * size / whole)))
        .toArray();
  }

  int[] serversAfterEvent() {
    int[] servers = servers();
    if (scenario == Scenario.FAILURE) {
      servers[troubledSite()] = 0;
    } else if (scenario == Scenario.HALF_CAPACITY) {
      servers[troubledSite()] -= servers[troubledSite()] / 2;
    }
    return servers;
  }

  /** Returns the capacities that the strategies are told. */
  long[] statedCapacities() {
    long[] stated = world.service.instances().stream().mapToLong(Instance::capacity).toArray();
    if (scenario == Scenario.UNKNOWN_CAPACITY) {
      Arrays.fill(stated, 1);
    } else if (scenario == Scenario.TINY_SITE) {
      long others = Arrays.stream(stated).sum() - stated[troubledSite()];
      Arrays.setAll(
          stated, site -> site == troubledSite() ? Math.max(1, others) : 99 * stated[site]);
    }
    return stated;
  }

  /** Returns the part of all requests that enters at each ingress. */
  double[] demands(boolean afterEvent) {
    int[] ranks = shuffled(world.ingresses().size());
    double[] demands = new double[ranks.length];
    if (scenario == Scenario.HOT_SPOT || (scenario == Scenario.FLASH_CROWD && afterEvent)) {
      heat(demands);
    } else {
      Arrays.setAll(
          demands,
          i ->
              switch (scenario) {
                case SKEWED -> 1.0 / (1 + ranks[i]);
                case ONE_HEADEND -> ranks[i] == 0 ? 1 : 0;
                default -> 1;
              });
    }
    double whole = Arrays.stream(demands).sum();
    return Arrays.stream(demands).map(demand -> demand / whole).toArray();
  }

  private void heat(double[] demands) {
    int site = troubledSite();
    long hot = IntStream.range(0, demands.length).filter(i -> world.nearestSite(i) == site).count();
    double share =
        Math.min(HOTTEST, HOT_SPOT_LOAD * servers()[site] / serviceTime / requestsPerSecond());
    Arrays.setAll(
        demands,
        i ->
            world.nearestSite(i) == site
                ? share / (double) hot
                : (1 - share) / (double) (demands.length - hot));
  }

  double requestsPerSecond() {
    return load * IntStream.of(servers()).sum() / serviceTime;
  }

  /** Returns the wait beyond which a site refuses a request. */
  double patience() {
    return PATIENCE_IN_SERVICE_TIMES * serviceTime;
  }

  /** Returns the time of the event, which is infinite if there is none. */
  double eventAt() {
    return scenario.hasEvent() ? duration / 3 : Double.POSITIVE_INFINITY;
  }

  /** Returns the site that is hot or tiny, shrinks or fails. */
  int troubledSite() {
    return Math.floorMod(seed, world.sites());
  }

  private int[] shuffled(int count) {
    List<Integer> ranks = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(ranks, new Random(seed));
    return ranks.stream().mapToInt(Integer::intValue).toArray();
  }
}
