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
  private final Set<DelegatedIngress> attachments = new LinkedHashSet<>();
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
    for (PolicyState steering : all) {
      if (steering.attachment == null) {
        before.put(steering.placed().node().name(), steering);
      } else {
        attached.put(steering.attachment, steering);
      }
    }
    List<PathTarget> destinations = destinations(network);
    List<PathTree> trees = network.trees(service.query());
    all = new ArrayList<>(trees.size());
    ingresses = new ArrayList<>(trees.size());
    for (Placed placed : network.headends()) {
      PolicyState steering = before.get(placed.node().name());
      if (steering != null && steering.isFor(placed)) {
        before.remove(placed.node().name());
      } else {
        steering = new PolicyState(placed, null, destinations.size(), rememberedSplit(placed));
      }
      steering.reroute(placed, trees.get(all.size()), destinations);
      add(steering);
    }
    decisions(before.values().stream()).forEach(listener::revoked);
    remembered = all.isEmpty() ? remembered : Map.of();
    attachments.forEach(each -> placed(each, attached.get(each), network).ifPresent(this::add));
  }

  void attach(DelegatedIngress attachment, Network network) {
    attachments.add(attachment);
    placed(attachment, network).ifPresent(this::add);
  }

  boolean isAttached(DelegatedIngress attachment) {
    return attachments.contains(attachment);
  }

  void detach(DelegatedIngress attachment) {
    attachments.remove(attachment);
    all.removeIf(steering -> attachment.equals(steering.attachment));
    ingresses = new ArrayList<>(all.stream().map(steering -> steering.ingress).toList());
  }

  /** Returns an attachment with its paths, unless its node is not in the topology. */
  Optional<PolicyState> placed(DelegatedIngress attachment, Network network) {
    return placed(attachment, null, network);
  }

  private Optional<PolicyState> placed(
      DelegatedIngress attachment, @Nullable PolicyState old, Network network) {
    return network
        .topology()
        .node(attachment.headend().node())
        .map(
            node -> {
              Placed placed = new Placed(attachment.headend(), node);
              int[] start =
                  service.instances().stream()
                      .mapToInt(instance -> instance.name().equals(attachment.inUse()) ? 1 : 0)
                      .toArray();
              PolicyState steering =
                  old != null
                      ? old
                      : new PolicyState(placed, attachment, start.length, Split.of(start));
              steering.reroute(
                  placed,
                  network.engine().tree(node, attachment.query(), attachment.depth() - 1),
                  destinations(network));
              return steering;
            });
  }

  private void add(PolicyState steering) {
    all.add(steering);
    ingresses.add(steering.ingress);
  }

  private List<PathTarget> destinations(Network network) {
    return service.instances().stream().map(i -> new PathTarget(i, network.topology())).toList();
  }

  private Stream<PolicyState> headends() {
    return all.stream().filter(steering -> steering.attachment == null);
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

  private Stream<Decision> decisions(Stream<PolicyState> steerings) {
    return steerings.filter(PolicyState::isDecided).map(steering -> steering.decision(service));
  }

  /** Returns the weights in force, by headend and instance. */
  Map<String, Map<String, Integer>> weights() {
    Map<String, Map<String, Integer>> weights = new HashMap<>(remembered);
    List<Instance> instances = service.instances();
    for (PolicyState steering : headends().toList()) {
      Map<String, Integer> byInstance = new HashMap<>();
      for (int i = 0; i < instances.size(); i++) {
        if (steering.ingress.split().weight(i) > 0) {
          byInstance.put(instances.get(i).name(), steering.ingress.split().weight(i));
        }
      }
      weights.put(steering.placed().node().name(), byInstance);
    }
    return weights;
  }
}
