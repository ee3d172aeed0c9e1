package io.catsteer.control;

import io.catsteer.control.intent.Service;
import io.catsteer.path.select.Limit;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says when a service's settings keep traffic at a full instance while another has room. */
final class LimitWarnings {
  private static final Logger LOG = LoggerFactory.getLogger(LimitWarnings.class);
  private static final long REPEAT_MS = 600_000;

  private final Service service;
  private final Map<Limit, Long> quietUntil = new EnumMap<>(Limit.class);

  LimitWarnings(Service service) {
    this.service = service;
  }

  void note(Set<Limit> binding, long now) {
    for (Limit limit : binding) {
      if (now >= quietUntil.getOrDefault(limit, now)) {
        quietUntil.put(limit, now + REPEAT_MS);
        LOG.warn("{}: {}", service.name(), describe(limit, service));
      }
    }
  }

  static String describe(Limit limit, Service service) {
    String cause =
        switch (limit) {
          case MAX_INSTANCES ->
              "max-instances allows a headend only " + service.selection().maxBalanced();
          case MAX_SHARE -> "its max-share lets it take no more";
        };
    return "an instance is full and another has room, but " + cause;
  }
}
