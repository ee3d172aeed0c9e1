package io.catsteer.app.input.config;

import io.catsteer.app.input.Suggestions;
import io.catsteer.app.input.Values;
import io.catsteer.app.input.topology.Overrides;
import io.catsteer.path.Topology;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An excluded affinity that no link has excludes nothing, and the paths would not show it. */
final class AffinityNotes {
  private AffinityNotes() {}

  static List<String> of(Collection<ServiceEntry> services, TopologySettings settings) {
    Topology fixed = settings.fixed();
    Set<String> known = fixed == null ? ofFeed(settings) : new HashSet<>();
    if (fixed != null) {
      fixed.links().forEach(link -> known.addAll(link.affinities()));
    }
    return services.stream()
        .flatMap(entry -> entry.service().query().constraints().excludeAffinity().stream())
        .distinct()
        .filter(name -> !known.contains(name))
        .map(
            name ->
                "exclude-affinity %s excludes nothing, as %s%s"
                    .formatted(
                        name,
                        fixed == null ? "affinity-bits calls no bit that" : "no link has it",
                        Suggestions.nearest(name, known)))
        .toList();
  }

  private static Set<String> ofFeed(TopologySettings settings) {
    List<Long> everyBit = Collections.nCopies(8, Values.MAX_U32);
    Set<String> names = new HashSet<>(settings.affinityBits().names(everyBit));
    for (Overrides.OfLink link : settings.overrides().links()) {
      Optional.ofNullable(link.affinities()).ifPresent(names::addAll);
    }
    return names;
  }
}
