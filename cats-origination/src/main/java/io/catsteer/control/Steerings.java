package io.catsteer.control;

import io.catsteer.control.Network.Placed;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.PathTree;
import io.catsteer.path.select.Ingress;
import io.catsteer.path.select.Split;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One service at all its headends. */
final class Steerings {
  private final Service service;
  private final DecisionListener listener;
  private Map<String, Map<String, Integer>> remembered;
  private List<Steering> all = List.of();
  private List<Ingress> ingresses = List.of();

  Steerings(
      Service service, Map<String, Map<String, Integer>> remembered, DecisionListener listener) {
    this.service = service;
    this.remembered = remembered;
    this.listener = listener;
  }

  List<Steering> all() {
    return all;
  }

  List<Ingress> ingresses() {
    return ingresses;
  }

  /** Follows a change of topology or headends. */
  void place(Network network) {
    Map<String, Steering> before = new HashMap<>();
    all.forEach(steering -> before.put(steering.placed().node().name(), steering));
    List<Destination> destinations =
        service.instances().stream().map(i -> new Destination(i, network.topology())).toList();
    List<PathTree> trees = network.trees(service.query());
    all = new ArrayList<>(trees.size());
    ingresses = new ArrayList<>(trees.size());
    for (Placed placed : network.headends()) {
      Steering steering = before.get(placed.node().name());
      if (steering != null && steering.isFor(placed)) {
        before.remove(placed.node().name());
      } else {
        steering = new Steering(placed, destinations.size(), rememberedSplit(placed));
      }
      steering.reroute(placed, trees.get(all.size()), destinations);
      all.add(steering);
      ingresses.add(steering.ingress);
    }
    decisions(before.values().stream()).forEach(listener::revoked);
    remembered = all.isEmpty() ? remembered : Map.of();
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
    return decisions(all.stream());
  }

  private Stream<Decision> decisions(Stream<Steering> steerings) {
    return steerings.filter(Steering::isDecided).map(steering -> steering.decision(service));
  }

  /** Returns the weights in force, by headend and instance. */
  Map<String, Map<String, Integer>> weights() {
    Map<String, Map<String, Integer>> weights = new HashMap<>(remembered);
    List<Instance> instances = service.instances();
    for (Steering steering : all) {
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
