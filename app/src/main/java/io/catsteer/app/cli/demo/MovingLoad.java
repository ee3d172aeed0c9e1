package io.catsteer.app.cli.demo;

import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.Decision;
import io.catsteer.control.LoadReport;
import io.catsteer.control.intent.Instance;
import io.catsteer.path.Coordinates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plays the sites: a busy hour travels from east to west, and each reports what it is sent. */
final class MovingLoad implements Runnable {
  private static final long REPORT_EVERY_MS = 2000;
  private static final double DAY_MS = 90_000;
  private static final double DEGREES_IN_A_DAY = 50;
  private static final double MEAN_DEMAND = 22;

  private final ControlThread thread;

  MovingLoad(ControlThread thread) {
    this.thread = thread;
  }

  @Override
  public void run() {
    ControlLoop loop = thread.loop();
    List<Decision> decisions = loop.decisions(DemoNetwork.SERVICE).toList();
    List<Instance> instances = loop.service(DemoNetwork.SERVICE).instances();
    for (int i = 0; i < instances.size(); i++) {
      double traffic = 0;
      for (Decision decision : decisions) {
        traffic += demand(decision.node().coordinates(), loop.now()) * decision.split().share(i);
      }
      double load = Math.rint(100 * traffic / (double) instances.get(i).capacity()) / 100;
      loop.report(DemoNetwork.SERVICE, instances.get(i).name(), LoadReport.of(load, null));
    }
    thread.executeAt(loop.now() + REPORT_EVERY_MS, this);
  }

  private static double demand(@Nullable Coordinates place, long now) {
    double hour =
        (double) now / DAY_MS + (place == null ? 0 : place.longitude() / DEGREES_IN_A_DAY);
    return MEAN_DEMAND * (1 + 0.7 * Math.sin(2 * Math.PI * hour));
  }
}
