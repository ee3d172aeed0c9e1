package io.catsteer.control;

import io.catsteer.control.intent.Service;
import io.catsteer.path.select.Site;
import io.catsteer.path.select.Site.Standing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The states of one service's instances, in the service's order, and how selection sees each. */
final class Instances {
  private final Service service;
  private final List<InstanceState> states;

  /** With the configured capacities. */
  private final Site[] sites;

  Instances(Service service, ServiceMemory memory, long now) {
    this.service = service;
    states =
        service.instances().stream()
            .map(instance -> new InstanceState(instance, service, memory, now))
            .toList();
    sites = new Site[states.size()];
    Arrays.setAll(sites, i -> get(i).toSite(standing(get(i)), null));
  }

  InstanceState get(int index) {
    return states.get(index);
  }

  /** Returns one instance with its configured capacity, where only its own figures matter. */
  Site site(int index) {
    return sites[index];
  }

  /**
   * Capacities are relative, so reported ones count only when every available instance gives one.
   */
  List<Site> sites() {
    boolean allReportCapacity = true;
    for (int i = 0; i < sites.length; i++) {
      allReportCapacity &=
          sites[i].standing() == Standing.UNAVAILABLE || reportedCapacity(i) != null;
    }
    List<Site> all = new ArrayList<>(sites.length);
    for (int i = 0; i < sites.length; i++) {
      all.add(get(i).toSite(sites[i].standing(), allReportCapacity ? reportedCapacity(i) : null));
    }
    return List.copyOf(all);
  }

  private @Nullable Long reportedCapacity(int index) {
    return sites[index].standing() == Standing.SILENT
        ? null
        : get(index).health.figures().site().capacity();
  }

  /**
   * Tells one instance's health something, and returns what that did to all.
   *
   * @param measured whether figures came, which are news even if they are the same as before
   */
  List<InstanceChange> change(
      int index, Consumer<InstanceHealth> news, boolean measured, long now) {
    InstanceState state = get(index);
    Health verdict = state.health.verdict();
    boolean out = state.health.isOut();
    news.accept(state.health);
    List<InstanceChange> changes = new ArrayList<>(1);
    if (verdict != state.health.verdict() || out != state.health.isOut()) {
      for (int i = 0; i < sites.length; i++) {
        if (i != index) {
          review(i, false, now, changes);
        }
      }
    }
    review(index, measured, now, changes);
    return changes;
  }

  /** Lets time pass, and returns what that and the drains did. */
  List<InstanceChange> advance(long now) {
    for (InstanceState state : states) {
      if (now >= state.health.nextEvent()) {
        state.health.advance(now);
      }
    }
    List<InstanceChange> changes = new ArrayList<>();
    for (int i = 0; i < sites.length; i++) {
      review(i, false, now, changes);
    }
    return changes;
  }

  private void review(int index, boolean measured, long now, List<InstanceChange> changes) {
    Site before = sites[index];
    Site after = get(index).toSite(standing(get(index)), null);
    sites[index] = after;
    if (before.standing() != after.standing()) {
      changes.add(
          new InstanceChange(index, before, after, now, cause(get(index), after.standing())));
    } else if (measured || (!before.equals(after) && before.undrained() == after.undrained())) {
      changes.add(new InstanceChange(index, before, after, now, "the load changed"));
    }
  }

  /**
   * An instance that was last said to be dead ranks below one that has merely gone quiet, so it
   * serves only when nothing else is left.
   */
  private Standing standing(InstanceState state) {
    if (state.isAlive()) {
      return state.standing();
    }
    if (isKept()) {
      return Standing.SILENT;
    }
    boolean needed = states.stream().noneMatch(other -> other.isAlive() && !other.isDrained());
    return needed ? state.standing() : Standing.UNAVAILABLE;
  }

  /** Returns whether all are said to be dead, and are used all the same. */
  boolean isKept() {
    return service.whenAllUnavailable() == Service.AllUnavailable.KEEP
        && states.stream().noneMatch(InstanceState::isAlive);
  }

  private String cause(InstanceState state, Standing standing) {
    if (isKept()) {
      return "all instances are unavailable, and are kept";
    }
    return switch (standing) {
      case AVAILABLE -> state.name() + " is available";
      case UNAVAILABLE -> state.name() + " is unavailable";
      case SILENT ->
          state.last() == null
              ? "no report on " + state.name() + " has come"
              : "the report on " + state.name() + " expired";
    };
  }

  long nextEvent() {
    long next = InstanceState.NEVER;
    for (InstanceState state : states) {
      next = Math.min(next, state.nextEvent());
    }
    return next;
  }

  ServiceMemory memory(Map<String, Map<String, Integer>> weights) {
    Map<String, HealthMemory> health = new HashMap<>();
    Set<String> drained = new HashSet<>();
    for (InstanceState state : states) {
      if (state.health.verdict() != Health.UNHEARD) {
        health.put(state.name(), state.health.memory());
      }
      if (state.isDraining()) {
        drained.add(state.name());
      }
    }
    return new ServiceMemory(health, weights, drained, Map.of());
  }
}
