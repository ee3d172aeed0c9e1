package io.catsteer.control;

import io.catsteer.control.intent.Service;
import io.catsteer.path.select.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The states of one service's instances, in the service's order. */
final class Instances {
  private final Service service;
  private final List<InstanceState> states;

  Instances(Service service) {
    this.service = service;
    states = service.instances().stream().map(i -> new InstanceState(service.damping())).toList();
  }

  InstanceState get(int index) {
    return states.get(index);
  }

  /** Returns one instance with its configured capacity, where only its own figures matter. */
  Site site(int index) {
    return states.get(index).toSite(service.instances().get(index).capacity());
  }

  /** Capacities are relative, so reported ones count only when every instance gives one. */
  List<Site> sites() {
    boolean allReportCapacity = true;
    for (InstanceState state : states) {
      allReportCapacity &= !state.current().available() || reportsCapacity(state);
    }
    List<Site> sites = new ArrayList<>(states.size());
    for (InstanceState state : states) {
      long configured = service.instances().get(sites.size()).capacity();
      Long received = allReportCapacity ? state.current().site().capacity() : null;
      sites.add(state.toSite(Objects.requireNonNullElse(received, configured)));
    }
    return List.copyOf(sites);
  }

  private static boolean reportsCapacity(InstanceState state) {
    return state.current().site().capacity() != null;
  }

  long nextEvent() {
    long next = InstanceState.NEVER;
    for (InstanceState state : states) {
      next = Math.min(next, state.nextEvent());
    }
    return next;
  }

  Map<String, ReceivedReport> reports() {
    Map<String, ReceivedReport> reports = new HashMap<>();
    for (int i = 0; i < states.size(); i++) {
      ReceivedReport last = states.get(i).last();
      if (last != null) {
        reports.put(service.instances().get(i).name(), last);
      }
    }
    return reports;
  }

  Set<String> draining() {
    Set<String> names = new HashSet<>();
    for (int i = 0; i < states.size(); i++) {
      if (states.get(i).isDraining()) {
        names.add(service.instances().get(i).name());
      }
    }
    return names;
  }
}
