package io.catsteer.control;

import io.catsteer.control.intent.Instance;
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

  Instances(Service service, ServiceMemory memory, long now) {
    this(service);
    for (int i = 0; i < states.size(); i++) {
      String name = service.instances().get(i).name();
      ReceivedReport received = memory.reports().get(name);
      get(i).endDrain(memory.drained().contains(name));
      if (received != null) {
        get(i).report(received);
        get(i).expire(now);
      }
    }
  }

  List<InstanceChange> report(int index, ReceivedReport received) {
    Site before = site(index);
    get(index).report(received);
    Site after = site(index);
    String name = service.instances().get(index).name();
    String cause =
        before.standing() == after.standing()
            ? "the load changed"
            : name + (received.report().available() ? " is available" : " is unavailable");
    return List.of(new InstanceChange(index, before, after, received.at(), cause));
  }

  /** Lets time pass, and returns what that did. */
  List<InstanceChange> advance(long now) {
    List<InstanceChange> changes = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      Site before = site(i);
      if (get(i).expire(now)) {
        changes.add(
            new InstanceChange(
                i,
                before,
                site(i),
                now,
                "the report on " + service.instances().get(i).name() + " expired"));
      }
    }
    return changes;
  }

  ServiceMemory memory(Map<String, Map<String, Integer>> weights) {
    return new ServiceMemory(reports(), weights, draining());
  }

  InstanceState get(int index) {
    return states.get(index);
  }

  /** Returns one instance with its configured capacity, where only its own figures matter. */
  Site site(int index) {
    Instance instance = service.instances().get(index);
    return states.get(index).toSite(instance, instance.capacity());
  }

  /** Capacities are relative, so reported ones count only when every instance gives one. */
  List<Site> sites() {
    boolean allReportCapacity = true;
    for (InstanceState state : states) {
      allReportCapacity &= !state.current().available() || reportsCapacity(state);
    }
    List<Site> sites = new ArrayList<>(states.size());
    for (InstanceState state : states) {
      Instance instance = service.instances().get(sites.size());
      Long received = allReportCapacity ? state.current().site().capacity() : null;
      sites.add(state.toSite(instance, Objects.requireNonNullElse(received, instance.capacity())));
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
