package io.catsteer.simulator;

import java.util.Arrays;

/**
 * An experiment as steady streams in place of single requests, with each site an M/M/c queue. It
 * knows the true demands and capacities, and shares no code with the loop that it judges. Work is
 * counted in servers kept busy.
 */
final class FluidModel {
  /** The demand is placed in about this many pieces. */
  private static final int PIECES = 4000;

  /** Erlang's formula has a pole at full load, so a straight line takes over here. */
  private static final double FULLEST = 0.998;

  private static final double ROUNDING = 1e-12;

  /** By ingress, the shares with the least mean response time. */
  final double[][] optimum;

  private final Experiment experiment;
  private final World world;
  private final int[] servers;
  private final double[] demands;

  FluidModel(Experiment experiment, boolean afterEvent) {
    this.experiment = experiment;
    world = experiment.world();
    servers = afterEvent ? experiment.serversAfterEvent() : experiment.servers();
    double work = experiment.requestsPerSecond() * experiment.serviceTime();
    demands = Arrays.stream(experiment.demands(afterEvent)).map(part -> part * work).toArray();
    optimum = solve(work / PIECES);
  }

  /** Returns the work sent to each site over what it can do, or NaN for one that has failed. */
  double[] loads(double[][] shares) {
    double[] loads = new double[servers.length];
    for (int site = 0; site < loads.length; site++) {
      for (int ingress = 0; ingress < demands.length; ingress++) {
        loads[site] += demands[ingress] * shares[ingress][site];
      }
      loads[site] = servers[site] == 0 ? Double.NaN : loads[site] / servers[site];
    }
    return loads;
  }

  /** A request that is refused or lost counts as one that waited as long as it could. */
  double meanResponse(double[][] shares) {
    double[] loads = loads(shares);
    double sum = 0;
    for (int site = 0; site < loads.length; site++) {
      double wait = loads[site] < 1 ? wait(site, loads[site]) : Double.POSITIVE_INFINITY;
      double stay = experiment.serviceTime() + Math.min(wait, experiment.patience());
      for (int ingress = 0; ingress < demands.length; ingress++) {
        double sent = demands[ingress] * shares[ingress][site];
        sum += sent == 0 ? 0 : sent * (world.roundTrip(ingress, site) + stay);
      }
    }
    return sum / Arrays.stream(demands).sum();
  }

  /** Erlang's C formula, from the recurrence for the inverse of his B formula. */
  private double wait(int site, double load) {
    double inverse = 1;
    double term = 1;
    for (int k = servers[site]; k > 0 && term > ROUNDING * inverse && inverse < 1e15; k--) {
      term *= k / (load * servers[site]);
      inverse += term;
    }
    double waiting = 1 / (inverse * (1 - load) + load);
    return experiment.serviceTime() * waiting / (servers[site] * (1 - load));
  }

  /** Returns the waiting that a little more work at a site adds, for each unit of it. */
  private double marginalWait(int site, double work) {
    if (servers[site] == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double load = work / servers[site];
    double at = Math.min(load, FULLEST);
    double step = 1e-6;
    double slope = ((at + step) * wait(site, at + step) - at * wait(site, at)) / step;
    return slope * (1 + (load - at) / (1 - FULLEST));
  }

  /**
   * This is a least-cost flow with convex costs, so adding each piece along its cheapest route
   * keeps the whole optimal. A route may push other ingresses' work from one site on to the next.
   */
  private double[][] solve(double largestPiece) {
    double[][] sent = new double[demands.length][servers.length];
    double[] work = new double[servers.length];
    for (int ingress = 0; ingress < demands.length; ingress++) {
      for (double left = demands[ingress]; left > ROUNDING; ) {
        Routes routes = new Routes(ingress, sent);
        int end = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int site = 0; site < work.length; site++) {
          double cost = routes.costs[site] + marginalWait(site, work[site] + largestPiece / 2);
          end = cost < least ? site : end;
          least = Math.min(cost, least);
        }
        if (end < 0) {
          break;
        }
        double piece = routes.send(end, Math.min(left, largestPiece));
        work[end] += piece;
        left -= piece;
      }
    }
    for (int ingress = 0; ingress < sent.length; ingress++) {
      for (int site = 0; demands[ingress] > 0 && site < work.length; site++) {
        sent[ingress][site] /= demands[ingress];
      }
    }
    return sent;
  }

  /** The cheapest ways for one ingress to add work at each site, by Bellman and Ford's method. */
  private final class Routes {
    final double[] costs = new double[servers.length];
    private final double[][] sent;

    /** By site, the ingress that sends more there, and the site that it leaves for that, or -1. */
    private final int[] movers = new int[servers.length];

    private final int[] origins = new int[servers.length];

    Routes(int ingress, double[][] sent) {
      this.sent = sent;
      Arrays.setAll(costs, site -> world.roundTrip(ingress, site));
      Arrays.fill(movers, ingress);
      Arrays.fill(origins, -1);
      for (boolean improved = true; improved; ) {
        improved = false;
        for (int mover = 0; mover <= ingress; mover++) {
          for (int from = 0; from < costs.length; from++) {
            improved |= sent[mover][from] > 0 && push(mover, from);
          }
        }
      }
    }

    private boolean push(int mover, int from) {
      boolean improved = false;
      for (int to = 0; to < costs.length; to++) {
        double cost = costs[from] - world.roundTrip(mover, from) + world.roundTrip(mover, to);
        if (cost < costs[to] - ROUNDING) {
          costs[to] = cost;
          movers[to] = mover;
          origins[to] = from;
          improved = true;
        }
      }
      return improved;
    }

    /** Sends as much as the route to a site takes, up to {@code most}, and returns that. */
    double send(int end, double most) {
      double piece = most;
      for (int site = end; origins[site] >= 0; site = origins[site]) {
        piece = Math.min(piece, sent[movers[site]][origins[site]]);
      }
      for (int site = end; site >= 0; site = origins[site]) {
        sent[movers[site]][site] += piece;
        if (origins[site] >= 0) {
          sent[movers[site]][origins[site]] -= piece;
        }
      }
      return piece;
    }
  }
}
