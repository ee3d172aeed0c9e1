package io.catsteer.simulator;

import java.util.stream.IntStream;

/**
 * The conditions that every strategy meets alike.
 *
 * @param serviceTime the mean time that a server needs for a request
 * @param serversInAll about how many requests the sites can serve at once, together
 * @param measured how long requests are counted, after a warm-up of half as long
 */
public record Experiment(
    World world,
    Scenario scenario,
    double serviceTime,
    int serversInAll,
    double measured,
    long seed) {

  public int[] servers() {
    return world.servers(serversInAll);
  }

  double requestsPerSecond() {
    return scenario.load * IntStream.of(servers()).sum() / serviceTime;
  }

  double warmUp() {
    return measured / 2;
  }

  double eventAt() {
    return warmUp() + measured / 3;
  }

  double end() {
    return warmUp() + measured;
  }

  /** Returns the site that is hot, shrinks or fails. */
  int troubledSite() {
    return Math.floorMod(seed, world.sites());
  }
}
