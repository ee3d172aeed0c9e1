package io.catsteer.control;

import io.catsteer.control.Network.Placed;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.PathTree;
import io.catsteer.path.select.Ingress;
import io.catsteer.path.select.Split;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One service at all its headends, and after them its attachments. */
final class ServicePolicies {
  private final Service service;
  private final DecisionListener listener;
  private Map<String, Map<String, Integer>> remembered;
  private final Set<DelegatedIngress> delegations = new LinkedHashSet<>();
  private List<PolicyState> all = new ArrayList<>();
  private List<Ingress> ingresses = new ArrayList<>();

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
    Map<String, PolicyState> before = new HashMap<>();
    Map<DelegatedIngress, PolicyState> attached = new HashMap<>();
    for (PolicyState policy : all) {
      if (policy.delegated == null) {
        before.put(policy.placed().node().name(), policy);
      } else {
        attached.put(policy.delegated, policy);
      }
    }
    List<PathTarget> destinations = destinations(network);
    List<PathTree> trees = network.trees(service.query());
    all = new ArrayList<>(trees.size());
    ingresses = new ArrayList<>(trees.size());
    for (Placed placed : network.headends()) {
      PolicyState policy = before.get(placed.node().name());
      if (policy != null && policy.isFor(placed)) {
        before.remove(placed.node().name());
      } else {
        policy = new PolicyState(placed, null, destinations.size(), rememberedSplit(placed));
      }
      policy.reroute(placed, trees.get(all.size()), destinations);
      add(policy);
    }
    decisions(before.values().stream()).forEach(listener::revoked);
    remembered = all.isEmpty() ? remembered : Map.of();
    delegations.forEach(each -> placed(each, attached.get(each), network).ifPresent(this::add));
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
                    destinations(network));
              }
              return policy;
            });
  }

  private void add(PolicyState policy) {
    all.add(policy);
    ingresses.add(policy.ingress);
  }

  private List<PathTarget> destinations(Network network) {
    return service.instances().stream().map(i -> new PathTarget(i, network.topology())).toList();
  }

  private Stream<PolicyState> headends() {
    return all.stream().filter(policy -> policy.delegated == null);
  }

  private Split rememberedSplit(Placed placed) {
    Map<String, Integer> byInstance = remembered.getOrDefault(placed.node().name(), Map.of());
    int[] weights = new int[service.instances().size()];
    for (int i = 0; i < weights.length; i++) {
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
