package io.catsteer.control;

import static java.util.Objects.requireNonNull;

import io.catsteer.control.Network.Placed;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.LostLinks;
import io.catsteer.path.PathResult;
import io.catsteer.path.PathTree;
import io.catsteer.path.select.Ingress;
import io.catsteer.path.select.Split;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One service at all its headends, and after them its attachments. */
final class ServicePolicies {
  private static final Logger LOG = LoggerFactory.getLogger(ServicePolicies.class);

  private final Service service;
  private final DecisionListener listener;
  private Map<String, Map<String, Integer>> remembered;
  private final Set<DelegatedIngress> delegations = new LinkedHashSet<>();
  private List<PolicyState> all = new ArrayList<>();
  private List<Ingress> ingresses = new ArrayList<>();
  private @Nullable Network placedOn;
  private int unprotected;

  // Both by instance.
  private List<PathTarget> targets = List.of();
  private List<InstancePaths> paths = List.of();

  ServicePolicies(
      Service service, Map<String, Map<String, Integer>> remembered, DecisionListener listener) {
    this.service = service;
    this.remembered = remembered;
    this.listener = listener;
  }

  List<PolicyState> all() {
    return all;
  }

  List<Ingress> ingresses() {
    return ingresses;
  }

  /** Follows a change of topology or headends. */
  void place(Network network) {
    List<InstancePaths> before = paths;
    targets = network.targets(service);
    paths = network.paths(service.query(), targets);
    Map<DelegatedIngress, PolicyState> attached = new HashMap<>();
    int headends = placedOn == null ? 0 : placedOn.headends().size();
    all.subList(headends, all.size()).forEach(policy -> attached.put(policy.delegated, policy));
    all = new ArrayList<>(all.subList(0, headends));
    if (placedOn != null && network.hasHeadendsOf(placedOn)) {
      BitSet changed = new BitSet();
      for (int i = 0; i < paths.size(); i++) {
        paths.get(i).addChanges(before.get(i), changed);
      }
      changed.stream().forEach(i -> all.get(i).reroute(network.headends().get(i), pathsFrom(i)));
      ingresses = new ArrayList<>(ingresses.subList(0, headends));
    } else {
      placeHeadends(network);
    }
    placedOn = network;
    delegations.forEach(each -> placed(each, attached.get(each), network).ifPresent(this::add));
  }

  private void placeHeadends(Network network) {
    Map<String, PolicyState> before = new HashMap<>();
    all.forEach(policy -> before.put(policy.placed().node().name(), policy));
    all = new ArrayList<>(network.headends().size());
    ingresses = new ArrayList<>(network.headends().size());
    for (Placed placed : network.headends()) {
      PolicyState policy = before.get(placed.node().name());
      if (policy != null && policy.isFor(placed)) {
        before.remove(placed.node().name());
      } else {
        policy = new PolicyState(placed, null, paths.size(), rememberedSplit(placed));
      }
      policy.reroute(placed, pathsFrom(all.size()));
      add(policy);
    }
    decisions(before.values().stream()).forEach(listener::revoked);
    remembered = all.isEmpty() ? remembered : Map.of();
  }

  private List<PathResult> pathsFrom(int headend) {
    PathResult[] found = new PathResult[paths.size()];
    for (int i = 0; i < found.length; i++) {
      found[i] = paths.get(i).from(headend);
    }
    return List.of(found);
  }

  /**
   * Gives new paths to the headends whose traffic an outage may move, and returns whether there are
   * any. The others keep theirs until the service is placed.
   */
  boolean repair(LostLinks outage, Network network) {
    BitSet hit = new BitSet();
    for (int i = 0; i < paths.size(); i++) {
      BitSet suspect = paths.get(i).suspectAfter(outage);
      for (int at = suspect.nextSetBit(0); at >= 0; at = suspect.nextSetBit(at + 1)) {
        if (all.get(at).uses(i)) {
          hit.set(at);
        }
      }
    }
    List<PathTarget> moved = hit.isEmpty() ? List.of() : network.targets(service);
    boolean any = false;
    for (int at = hit.nextSetBit(0); at >= 0; at = hit.nextSetBit(at + 1)) {
      Placed now = network.successor(all.get(at).placed());
      if (now != null && all.get(at).isFor(now)) {
        any |= repair(at, now, network.tree(now, service.query()), moved, outage);
      }
    }
    return any;
  }

  /** The paths in use go first, since the others matter only if one of those has changed. */
  private boolean repair(
      int headend, Placed now, PathTree tree, List<PathTarget> moved, LostLinks outage) {
    PolicyState policy = all.get(headend);
    List<PathResult> before = pathsFrom(headend);
    List<PathResult> found = new ArrayList<>(before);
    for (int i = 0; i < found.size(); i++) {
      if (policy.uses(i) && paths.get(i).suspectAfter(outage).get(headend)) {
        found.set(i, moved.get(i).path(tree, before.get(i)));
      }
    }
    if (found.equals(before)) {
      return false;
    }
    for (int i = 0; i < found.size(); i++) {
      if (!policy.uses(i)
          && (paths.get(i).suspectAfter(outage).get(headend) || !outage.isOnlyChange())) {
        found.set(i, moved.get(i).path(tree, before.get(i)));
      }
    }
    policy.reroute(now, found);
    return true;
  }

  /** Follows a policy's split with its disjoint backup, and returns whether a list has changed. */
  boolean protect(PolicyState policy, long now) {
    return !service.backupDisjoint().isEmpty()
        && policy.isDecided()
        && policy.placed().headend().pcc() == null
        && policy.protect(
            service, requireNonNull(placedOn).tree(policy.placed(), service.query()), targets, now);
  }

  void warnIfUnprotected() {
    if (service.backupDisjoint().isEmpty()) {
      return;
    }
    List<String> reasons =
        all.stream()
            .flatMap(
                policy ->
                    policy
                        .unprotected()
                        .map(why -> policy.placed().node().displayName() + ": " + why)
                        .stream())
            .toList();
    if (reasons.size() > unprotected) {
      LOG.warn(
          "{}: no disjoint backup at {} of its headends, such as {}",
          service.name(),
          reasons.size(),
          reasons.get(0));
    }
    unprotected = reasons.size();
  }

  void attach(DelegatedIngress delegated, Network network) {
    delegations.add(delegated);
    placed(delegated, network).ifPresent(this::add);
  }

  boolean isAttached(DelegatedIngress delegated) {
    return delegations.contains(delegated);
  }

  void detach(DelegatedIngress delegated) {
    delegations.remove(delegated);
    all.removeIf(policy -> delegated.equals(policy.delegated));
    ingresses = new ArrayList<>(all.stream().map(policy -> policy.ingress).toList());
  }

  /** Returns an attachment with its paths, unless its node is not in the topology. */
  Optional<PolicyState> placed(DelegatedIngress delegated, Network network) {
    return placed(delegated, null, network);
  }

  private Optional<PolicyState> placed(
      DelegatedIngress delegated, @Nullable PolicyState old, Network network) {
    return network
        .topology()
        .node(delegated.headend().node())
        .map(
            node -> {
              Placed placed = new Placed(delegated.headend(), node);
              int[] start =
                  service.instances().stream()
                      .mapToInt(instance -> instance.name().equals(delegated.inUse()) ? 1 : 0)
                      .toArray();
              PolicyState policy =
                  old != null
                      ? old
                      : new PolicyState(placed, delegated, start.length, Split.of(start));
              if (delegated.paths() != null) {
                policy.reroute(placed, delegated.paths());
              } else {
                policy.reroute(
                    placed,
                    network.engine().tree(node, delegated.query(), delegated.depth() - 1),
                    network.targets(service));
              }
              return policy;
            });
  }

  private void add(PolicyState policy) {
    all.add(policy);
    ingresses.add(policy.ingress);
  }

  private Stream<PolicyState> headends() {
    return all.stream().filter(policy -> policy.delegated == null);
  }

  private Split rememberedSplit(Placed placed) {
    Map<String, Integer> byInstance = remembered.getOrDefault(placed.node().name(), Map.of());
    int[] weights = new int[service.instances().size()];
    for (int i = 0; i < weights.length && !byInstance.isEmpty(); i++) {
      weights[i] = byInstance.getOrDefault(service.instances().get(i).name(), 0);
    }
    return Split.of(weights);
  }

  Stream<Decision> decisions() {
    return decisions(headends());
  }

  private Stream<Decision> decisions(Stream<PolicyState> policies) {
    return policies.filter(PolicyState::isDecided).map(policy -> policy.decision(service));
  }

  /** Returns the weights in force, by headend and instance. */
  Map<String, Map<String, Integer>> weights() {
    Map<String, Map<String, Integer>> weights = new HashMap<>(remembered);
    List<Instance> instances = service.instances();
    for (PolicyState policy : headends().toList()) {
      Map<String, Integer> byInstance = new HashMap<>();
      for (int i = 0; i < instances.size(); i++) {
        if (policy.ingress.split().weight(i) > 0) {
          byInstance.put(instances.get(i).name(), policy.ingress.split().weight(i));
        }
      }
      weights.put(policy.placed().node().name(), byInstance);
    }
    return weights;
  }
}
