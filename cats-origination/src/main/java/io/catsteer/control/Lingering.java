package io.catsteer.control;

import static io.catsteer.control.InstanceState.NEVER;

import io.catsteer.control.Decision.Choice;
import io.catsteer.control.intent.HeadendSettings.Cats;
import io.catsteer.control.intent.Service;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.select.Site.Standing;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds to a sticky service's decisions the instances that are alive but have lost their weight, so
 * that headends leave flows on them. The decisions of any other service pass as they are.
 */
final class Lingering implements DecisionListener {
  private static final Logger LOG = LoggerFactory.getLogger(Lingering.class);

  /** An instance that regains its weight is named in both paths this long, so never in neither. */
  private static final long HANDOVER_MS = 1000;

  /** As many CSCI-IDs as a CS-ID sub-TLV with a length of one octet holds. */
  private static final int MOST_WITH_MPLS = 31;

  private static final int MOST_WITH_SRV6 = 11;

  private final Service service;
  private final DecisionListener listener;
  private final LongSupplier clock;
  private final Map<String, AtHeadend> headends = new HashMap<>();
  private IntPredicate isAlive = instance -> true;
  private long dueAt = NEVER;
  private boolean overflowed;

  private final class AtHeadend {
    /** By instance, until when it may have flows: 0 if it has none, NEVER while it has a weight. */
    final long[] until = new long[service.instances().size()];

    final long[] handoverEnds = new long[until.length];
    List<Integer> named = List.of();
    List<Choice> told = List.of();
  }

  Lingering(Service service, ServiceMemory memory, DecisionListener listener, LongSupplier clock) {
    this.service = service;
    this.listener = listener;
    this.clock = clock;
    long latest = clock.getAsLong() + service.linger().toMillis();
    if (service.isSticky()) {
      memory
          .lingering()
          .forEach(
              (headend, times) ->
                  Arrays.setAll(
                      at(headend).until,
                      i -> {
                        long until = times.getOrDefault(service.instances().get(i).name(), 0L);
                        return until == NEVER ? until : Math.min(until, latest);
                      }));
    }
  }

  void follow(Instances instances) {
    isAlive = i -> instances.site(i).standing() != Standing.UNAVAILABLE;
  }

  @Override
  public void decided(Decision decision) {
    if (applies(decision)) {
      update(decision);
    }
    listener.decided(added(decision));
  }

  @Override
  public void revoked(Decision decision) {
    listener.revoked(added(decision));
  }

  @Override
  public void settled() {
    listener.settled();
  }

  /**
   * Follows what changes no weight: time, and the health and paths of the instances that linger.
   */
  void review(ServicePolicies policies) {
    if (!service.isSticky()) {
      return;
    }
    dueAt = NEVER;
    policies
        .decisions()
        .filter(decision -> applies(decision) && update(decision))
        .forEach(decision -> listener.decided(added(decision)));
  }

  long dueAt() {
    return dueAt;
  }

  /** Returns a decision in force, as the listener knows it. */
  Decision added(Decision decision) {
    return applies(decision) ? decision.withLingering(at(decision.node().name()).named) : decision;
  }

  /** Only a headend that reads CSCI-IDs in BGP can tell which instance a flow is on. */
  private boolean applies(Decision decision) {
    return service.isSticky()
        && decision.headend().pcc() == null
        && decision.headend().cats() != Cats.OFF;
  }

  /** Returns whether the headend must be told. */
  private boolean update(Decision decision) {
    long now = clock.getAsLong();
    AtHeadend state = at(decision.node().name());
    List<Integer> named = new ArrayList<>();
    for (int i = 0; i < state.until.length; i++) {
      boolean weighted = decision.split().weight(i) > 0;
      if (!isAlive.test(i)) {
        state.until[i] = 0;
      } else if (weighted && state.until[i] != NEVER) {
        state.handoverEnds[i] = state.named.contains(i) ? now + HANDOVER_MS : 0;
        state.until[i] = NEVER;
      } else if (!weighted && state.until[i] == NEVER) {
        state.until[i] = now + service.linger().toMillis();
      }
      // A drain will take the weight, so the instance is named before that.
      boolean draining = decision.sites().get(i).isDraining();
      long ends = state.until[i] == NEVER && !draining ? state.handoverEnds[i] : state.until[i];
      if (ends > now) {
        dueAt = Math.min(dueAt, ends);
        // Alone, this path would become the active one, and take new flows.
        if (!decision.split().isEmpty() && decision.paths().get(i) instanceof SegmentPath) {
          named.add(i);
        }
      }
    }
    state.named = thoseThatFit(named, state);
    List<Choice> before = state.told;
    state.told = decision.withLingering(state.named).lingering();
    return !before.equals(state.told);
  }

  private List<Integer> thoseThatFit(List<Integer> instances, AtHeadend state) {
    int most = service.query().dataPlane() == DataPlane.SRV6 ? MOST_WITH_SRV6 : MOST_WITH_MPLS;
    if (instances.size() > most && !overflowed) {
      overflowed = true;
      LOG.warn(
          "{}: only {} instances can linger in a path; the flows of those that lost their weight first are let go",
          service.name(),
          most);
    }
    return instances.stream()
        .sorted(Comparator.comparingLong(i -> -state.until[i]))
        .limit(most)
        .sorted()
        .toList();
  }

  private AtHeadend at(String headend) {
    return headends.computeIfAbsent(headend, name -> new AtHeadend());
  }

  /** Returns {@link ServiceMemory#lingering}. */
  Map<String, Map<String, Long>> memory() {
    long now = clock.getAsLong();
    Map<String, Map<String, Long>> memory = new HashMap<>();
    headends.forEach(
        (headend, state) -> {
          for (int i = 0; i < state.until.length; i++) {
            if (state.until[i] > now) {
              memory
                  .computeIfAbsent(headend, name -> new HashMap<>())
                  .put(service.instances().get(i).name(), state.until[i]);
            }
          }
        });
    return memory;
  }
}
