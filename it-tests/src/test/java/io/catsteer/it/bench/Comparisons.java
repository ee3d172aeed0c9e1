package io.catsteer.it.bench;

import static io.catsteer.it.bench.Figures.format;
import static io.catsteer.it.bench.Figures.median;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Sets the daemon's measurements beside each other and GoBGP's. Each is a median of three runs. */
final class Comparisons {
  private static final int RUNS = 3;
  private static final int ROUTES = 100_000;
  private static final int SERVICES = 1000;

  private final Path work;
  private final Figures figures;
  private final Map<String, Timing> timings = new HashMap<>();

  Comparisons(Path work, Figures figures) {
    this.work = work;
    this.figures = figures;
  }

  void reflect() throws Exception {
    for (int clients : new int[] {1, 10}) {
      Timing ours = reflection(false, ROUTES, clients);
      Timing theirs = reflection(true, ROUTES, clients);
      String name = "Reflect to " + clients + (clients == 1 ? " client" : " clients");
      figures.atLeast(
          name + ": rate over GoBGP's",
          format("%.2f s, %.2f s", ours.seconds(), theirs.seconds()),
          theirs.seconds() / ours.seconds(),
          clients == 1 ? 20 : 10);
      figures.note(
          name + ": from launch",
          format("%.2f s, %.2f s", ours.sinceLaunch(), theirs.sinceLaunch()));
      if (clients == 1) {
        figures.atMost(
            name + ": memory over GoBGP's",
            memory(ours, theirs),
            ours.megabytes() / theirs.megabytes(),
            0.2);
      }
    }
  }

  void originate() throws Exception {
    double ours = origination(SERVICES).sinceLaunch();
    double theirs = reflection(true, ROUTES, 1).seconds();
    figures.atMost(
        "Launch to last UPDATE over GoBGP's reflection",
        format("%.2f s, %.2f s", ours, theirs),
        ours / theirs,
        0.25);
    figures.note("Launch: memory", format("%.0f MB", origination(SERVICES).megabytes()));
  }

  void scale() throws Exception {
    tenfold("routes", reflection(false, 10 * ROUTES, 1), reflection(false, ROUTES, 1));
    tenfold("services", origination(10 * SERVICES), origination(SERVICES));
  }

  private void tenfold(String what, Timing large, Timing usual) {
    figures.atMost(
        "Ten times the " + what + ": time",
        format("%.2f s, %.2f s", large.seconds(), usual.seconds()),
        large.seconds() / usual.seconds(),
        12);
    figures.atMost(
        "Ten times the " + what + ": memory",
        memory(large, usual),
        large.megabytes() / usual.megabytes(),
        10);
  }

  void failure() throws Exception {
    double full = origination(SERVICES).sinceLaunch();
    double p99 =
        median(
            repeat("instance failures", () -> new Origination(work, SERVICES).failures()),
            seconds -> seconds);
    figures.atMost(
        "Failure to last UPDATE, p99, over the full computation",
        format("%.1f ms, %.2f s", 1e3 * p99, full),
        p99 / full,
        0.02);
  }

  void links() throws Exception {
    List<LinkFailures.Failure> failures = new LinkFailures(work, SERVICES).measure();
    double ours = median(failures, LinkFailures.Failure::last);
    figures.note(
        "Link failure: first UPDATE, routes changed",
        format(
            "%.0f ms, %.0f",
            1e3 * median(failures, LinkFailures.Failure::first),
            median(failures, LinkFailures.Failure::routes)));
    double theirs = reflection(true, ROUTES, 1).seconds();
    figures.atMost(
        "Link failure to last UPDATE over GoBGP's reflection",
        format("%.0f ms, %.2f s", 1e3 * ours, theirs),
        ours / theirs,
        0.03);
  }

  void large() throws Exception {
    Timing ours = timing("catsteer serves a large network", () -> new LargeNetwork(work).launch());
    figures.atMost(
        LargeNetwork.NODES + " headends: memory in MB",
        format("%.2f s from launch", ours.sinceLaunch()),
        ours.megabytes(),
        512);
  }

  void reports() throws Exception {
    List<ReportStorm.Result> runs =
        repeat("a minute of reports", () -> new Origination(work, SERVICES).storm());
    double rate = median(runs, ReportStorm.Result::perSecond);
    double middle = median(runs, ReportStorm.Result::megabytesHalfway);
    double end = median(runs, ReportStorm.Result::megabytesAtEnd);
    figures.atLeast(
        "Reports: taken over offered",
        format("%.0f a second, no session dropped", rate),
        rate / ReportStorm.PER_SECOND,
        0.99);
    figures.atMost(
        "Reports: memory at 60 s over that at 30 s",
        format("%.0f MB, %.0f MB", end, middle),
        end / middle,
        1.05);
  }

  private Timing reflection(boolean gobgp, int routes, int clients) throws Exception {
    String name = (gobgp ? "GoBGP" : "catsteer") + " reflects " + routes + " to " + clients;
    return timing(name, () -> new Reflection(work, routes, clients).measure(gobgp));
  }

  private Timing origination(int services) throws Exception {
    return timing(
        "catsteer computes " + services + " services",
        () -> new Origination(work, services).launch());
  }

  private Timing timing(String name, Callable<Timing> run) throws Exception {
    if (!timings.containsKey(name)) {
      List<Timing> runs = repeat(name, run);
      timings.put(
          name,
          new Timing(
              median(runs, Timing::seconds),
              median(runs, Timing::sinceLaunch),
              median(runs, Timing::megabytes)));
    }
    return timings.get(name);
  }

  private static <T> List<T> repeat(String name, Callable<T> run) throws Exception {
    List<T> runs = new ArrayList<>();
    while (runs.size() < RUNS) {
      runs.add(run.call());
      System.err.println(name + ": " + runs.get(runs.size() - 1));
    }
    return runs;
  }

  private static String memory(Timing a, Timing b) {
    return format("%.0f MB, %.0f MB", a.megabytes(), b.megabytes());
  }
}
