package io.catsteer.it.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.it.lab.Layout.Anycast;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Connections through the forwarder that stay open: for each service, a few to every site. */
final class HeldFlows implements AutoCloseable {
  private static final int TO_EACH_SITE = 3;
  private static final int MOST_TRIES = 1000;

  private final Map<Flow, String> sites = new LinkedHashMap<>();

  HeldFlows(Lab lab) {
    for (Anycast service : Anycast.values()) {
      Map<String, Integer> missing = new HashMap<>();
      lab.sites.keySet().forEach(site -> missing.put(site, TO_EACH_SITE));
      for (int tries = 0; !missing.isEmpty(); tries++) {
        assertThat(tries)
            .as("%s never reaches %s", service, missing.keySet())
            .isLessThan(MOST_TRIES);
        Flow flow = new Flow(lab.client(Layout.FORWARDER), service);
        String site = flow.get("/");
        if (missing.containsKey(site)) {
          missing.computeIfPresent(site, (name, count) -> count == 1 ? null : count - 1);
          sites.put(flow, site);
        } else {
          flow.close();
        }
      }
    }
  }

  /** Sends a request on each, which the site that it began with must answer. */
  void assertUnbroken() {
    sites.forEach((flow, site) -> assertThat(flow.get("/")).isEqualTo(site));
  }

  /** Closes those to one site. */
  void forget(String site) {
    sites.keySet().stream().filter(flow -> sites.get(flow).equals(site)).forEach(Flow::close);
    sites.values().removeIf(site::equals);
  }

  @Override
  public void close() {
    sites.keySet().forEach(Flow::close);
  }
}
