package io.catsteer.app.view.api;

import com.google.common.collect.Lists;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.Coverage;
import io.catsteer.control.InstanceStatus;
import java.util.ArrayList;
import java.util.List;

/** How one service stands at one moment. */
record ServiceStatus(String name, Coverage coverage, List<InstanceStatus> instances) {
  /** So few that a failure never waits long behind them. */
  private static final int SERVICES_AT_ONCE = 16;

  /** Reads every service from the loop. It blocks. */
  static List<ServiceStatus> all(ControlThread thread) {
    List<ServiceStatus> all = new ArrayList<>();
    List<String> names = thread.read(loop -> List.copyOf(loop.serviceNames())).join();
    for (List<String> some : Lists.partition(names, SERVICES_AT_ONCE)) {
      all.addAll(thread.read(loop -> of(loop, some)).join());
    }
    return all;
  }

  private static List<ServiceStatus> of(ControlLoop loop, List<String> names) {
    return names.stream()
        .filter(loop.serviceNames()::contains)
        .map(name -> new ServiceStatus(name, loop.coverage(name), loop.instances(name)))
        .toList();
  }
}
