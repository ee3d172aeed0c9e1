package io.catsteer.app.daemon;

import com.google.common.collect.Iterables;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.InstanceStatus;
import io.catsteer.control.ServiceHistory;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Samples every service's load and shares. It belongs to the control thread. */
public final class Histories {
  /** So few that a failure never waits long behind them. */
  private static final int SERVICES_AT_ONCE = 16;

  private final ControlThread thread;
  private final ControlLoop loop;
  private final Map<String, ServiceHistory> byService = new HashMap<>();

  Histories(ControlThread thread) {
    this.thread = thread;
    loop = thread.loop();
    loop.journal().onChange(change -> history(change.service()).add(change));
    awaitNextStep();
  }

  /** Returns a service's history, whose last step has the figures of this moment. */
  public ServiceHistory.Snapshot of(String service) {
    List<InstanceStatus> instances = loop.instances(service);
    ServiceHistory history = history(service);
    history.sample(instances, loop.now());
    return history.snapshot();
  }

  private ServiceHistory history(String service) {
    return byService.computeIfAbsent(service, name -> new ServiceHistory(loop.now()));
  }

  private void awaitNextStep() {
    long step = ServiceHistory.STEP.toMillis();
    thread.executeAt(
        (loop.now() / step + 1) * step,
        () -> {
          byService.keySet().retainAll(loop.serviceNames());
          sample(
              Iterables.partition(List.copyOf(loop.serviceNames()), SERVICES_AT_ONCE).iterator());
        });
  }

  private void sample(Iterator<List<String>> rest) {
    if (rest.hasNext()) {
      rest.next().stream()
          .filter(loop.serviceNames()::contains)
          .forEach(name -> history(name).sample(loop.instances(name), loop.now()));
      thread.afterNextRun(() -> sample(rest));
    } else {
      awaitNextStep();
    }
  }
}
