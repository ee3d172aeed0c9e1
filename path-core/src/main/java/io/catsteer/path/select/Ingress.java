package io.catsteer.path.select;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.catsteer.path.select.Site.Standing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One place where a service's traffic enters, with the split that it uses now. */
public final class Ingress {
  /** The delay to an instance that cannot be reached. */
  public static final double NO_PATH = Double.POSITIVE_INFINITY;

  private static final long TRAFFIC_HOLDS_MS = 90_000;

  private static final double SHIFT = 0.2;

  private final double[] delays;
  private final boolean singleList;

  /** Null until traffic is told, which for most ingresses is never. */
  private @Nullable Smoother traffic;

  private double latestTraffic;
  private long trafficAt;
  private Split split;
  private List<Site> basis = List.of();

  /** The traffic that enters here, in units of capacity, as the sites' loads suggest it. */
  double demand = Double.NaN;

  /**
   * Starts with no path to any instance.
   *
   * @param singleList whether it holds only one segment list, as a PCEP headend does
   * @param split the one in force, which is empty for a new ingress
   */
  public Ingress(int sites, boolean singleList, Split split) {
    this.delays = new double[sites];
    this.singleList = singleList;
    this.split = split;
    Arrays.fill(delays, NO_PATH);
  }

  /** Takes in the traffic that enters here, in a unit that all the service's ingresses share. */
  public void observeTraffic(double rate, long now) {
    checkArgument(rate >= 0 && Double.isFinite(rate), "the rate is %s", rate);
    if (traffic == null) {
      traffic = new Smoother();
    } else if (Double.isNaN(traffic(now))) {
      traffic.forget();
    }
    traffic.add(rate, (double) (now - trafficAt), Math.max(rate, traffic.value()) / 2);
    latestTraffic = rate;
    trafficAt = now;
  }

  /** Returns the smoothed traffic, or NaN if none has been given lately. */
  public double traffic(long now) {
    return traffic != null && now - trafficAt < TRAFFIC_HOLDS_MS ? traffic.value() : Double.NaN;
  }

  /**
   * Drops the smoothing of all if their latest traffic would change some site's by a fifth. Many
   * small ingresses may shift together, each by no more than its noise.
   */
  static void followShift(List<Ingress> all, int sites, long now) {
    List<Ingress> telling = new ArrayList<>();
    for (Ingress ingress : all) {
      if (ingress.traffic(now) >= 0) {
        telling.add(ingress);
      }
    }
    if (telling.isEmpty()) {
      return;
    }
    double[] smoothed = new double[sites];
    double[] latest = new double[sites];
    for (Ingress ingress : telling) {
      for (int site = 0; site < sites; site++) {
        smoothed[site] += ingress.traffic(now) * ingress.split.share(site);
        latest[site] += ingress.latestTraffic * ingress.split.share(site);
      }
    }
    double mean = Arrays.stream(smoothed).sum() / sites;
    for (int site = 0; site < sites; site++) {
      if (Math.abs(latest[site] - smoothed[site]) > SHIFT * Math.max(smoothed[site], mean)) {
        telling.forEach(
            ingress -> requireNonNull(ingress.traffic).restartAt(ingress.latestTraffic));
        return;
      }
    }
  }

  public void setDelayMs(int site, double delay) {
    delays[site] = delay;
  }

  public double delayMs(int site) {
    return delays[site];
  }

  public Split split() {
    return split;
  }

  /** Returns what was known of the instances when the split was last chosen or confirmed. */
  public List<Site> basis() {
    return basis;
  }

  /** Returns which instances may be given traffic from here. */
  public boolean[] eligible(List<Site> sites) {
    Standing wanted = Standing.SILENT;
    for (int site = 0; site < delays.length; site++) {
      if (canServe(sites, site) && sites.get(site).standing() == Standing.AVAILABLE) {
        wanted = Standing.AVAILABLE;
      }
    }
    boolean[] eligible = new boolean[delays.length];
    for (int site = 0; site < delays.length; site++) {
      eligible[site] = canServe(sites, site) && sites.get(site).standing() == wanted;
    }
    return eligible;
  }

  boolean canServe(List<Site> sites, int site) {
    return isUp(sites, site) && !sites.get(site).isDraining();
  }

  boolean isUp(List<Site> sites, int site) {
    return delays[site] != NO_PATH && sites.get(site).standing() != Standing.UNAVAILABLE;
  }

  /** Returns how many instances it may use, if the service allows so many. */
  int limit(int allowed) {
    return singleList ? 1 : allowed;
  }

  /** Returns how much farther than the nearest the instances are, on average. */
  double detourMs() {
    DoubleSummaryStatistics paths =
        Arrays.stream(delays).filter(delay -> delay != NO_PATH).summaryStatistics();
    return paths.getCount() == 0 ? 0 : paths.getAverage() - paths.getMin();
  }

  boolean isSingleList() {
    return singleList;
  }

  void adopt(Split chosen, List<Site> sites) {
    split = chosen;
    basis = sites;
  }
}
