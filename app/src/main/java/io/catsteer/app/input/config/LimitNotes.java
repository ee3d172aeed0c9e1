package io.catsteer.app.input.config;

import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.select.SelectionRules;
import java.util.ArrayList;
import java.util.List;

/** Finds the limits of a service that strand capacity whatever the load, or that cannot hold. */
final class LimitNotes {
  private LimitNotes() {}

  static List<String> of(Service service, Headends headends) {
    SelectionRules rules = service.selection();
    List<Instance> instances = service.instances();
    List<String> notes = new ArrayList<>();
    if (rules.mode() == SelectionRules.Mode.BEST) {
      if (instances.stream().anyMatch(instance -> instance.maxShare() < 1)) {
        notes.add(service.name() + ": max-share does nothing with select = best");
      }
      return notes;
    }
    int usable = headends.listed().size() * rules.maxBalanced();
    if (!headends.all() && usable > 0 && usable < instances.size()) {
      notes.add(
          "%s: max-instances lets the headends use only %d of the %d instances at once, whatever the load"
              .formatted(service.name(), usable, instances.size()));
    }
    double room =
        instances.stream()
            .mapToDouble(instance -> -instance.maxShare())
            .sorted()
            .limit(rules.maxBalanced())
            .sum();
    if (Math.round(-100 * room) < 100) {
      notes.add(
          "%s: max-share leaves room for only %d%% of a headend's traffic, so it will be exceeded"
              .formatted(service.name(), Math.round(-100 * room)));
    }
    return notes;
  }
}
