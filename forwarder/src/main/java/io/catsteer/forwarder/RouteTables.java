package io.catsteer.forwarder;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The forwarder's routing tables and rules, which it knows by their protocol number.
 *
 * <p>All policies share the table of a slot, each with routes for its own destinations. So the
 * rules that every packet walks do not grow with the number of policies. Slot 0 has no mark and
 * comes after the main table: it lets a local socket connect where there is no ordinary route.
 */
final class RouteTables {
  static final int PROTOCOL = 202;

  private static final Logger LOG = LoggerFactory.getLogger(RouteTables.class);
  private static final int LAST_RESORT_PRIORITY = 32_800;
  private static final int METRIC = 100;

  /**
   * Of the blackholes that keep a marked packet off the ordinary routes, if a link takes its own.
   */
  private static final int BLACKHOLE_METRIC = 200;

  /** What tells one route from another. */
  record Place(Prefix prefix, long table, int metric) {
    String command(String verb, String rest) {
      return "route %s %s table %d metric %d proto %d %s"
          .formatted(verb, prefix, table, metric, PROTOCOL, rest)
          .strip();
    }
  }

  private final ForwarderSettings settings;
  private final Programs programs;
  private final Map<Place, String> routes = new LinkedHashMap<>();
  private final List<String> rules = new ArrayList<>();
  private Set<Place> adopted = Set.of();

  RouteTables(ForwarderSettings settings, Programs programs) {
    this.settings = settings;
    this.programs = programs;
  }

  Place place(Prefix prefix, int slot) {
    return new Place(prefix, settings.firstTable() + slot, METRIC);
  }

  /** Notes the routes of a former run, which stay until {@link #repair}. */
  void adopt() {
    adopted = new HashSet<>();
    for (IpVersion version : settings.versions()) {
      for (JsonNode rule : listRules(version)) {
        long slot = rule.path("table").asLong() - settings.firstTable();
        if (rule.path("protocol").asInt() != PROTOCOL
            && slot >= 0
            && slot <= settings.lastSlot() + 1) {
          throw new ForwarderException(
              "another program uses routing table %s: set forwarder.first-table"
                  .formatted(rule.path("table").asText()));
        }
      }
      adopted.addAll(listRoutes(version));
    }
  }

  /** Returns a copy of the places of all routes that were put. */
  Set<Place> places() {
    return new HashSet<>(Sets.filter(routes.keySet(), place -> place.metric == METRIC));
  }

  boolean holds(Place place) {
    return routes.containsKey(place) || adopted.contains(place);
  }

  /** Installs each in a table that no rule leads to, and returns the kernel's objections. */
  Map<Encapsulation, String> tryOut(List<Encapsulation> candidates) {
    Map<Encapsulation, String> refused = new HashMap<>();
    if (candidates.isEmpty() || settings.dryRun()) {
      return refused;
    }
    for (IpVersion version : settings.versions()) {
      Prefix any = new Prefix(version == IpVersion.V6 ? IpAddress.ANY_IPV6 : IpAddress.ANY_IPV4, 0);
      Place trial = place(any, settings.lastSlot() + 1);
      List<String> lines = new ArrayList<>();
      candidates.forEach(each -> lines.add(trial.command("replace", each.route(version, false))));
      lines.add(trial.command("delete", ""));
      programs
          .ipBatch(version, lines)
          .errors()
          .forEach(
              (line, error) -> {
                if (line < candidates.size()) {
                  refused.put(candidates.get(line), error);
                }
              });
    }
    return refused;
  }

  /** Adds or replaces routes, with the rules that lead to their tables. */
  void put(Map<Place, String> wanted) {
    Map<Place, String> fresh = new LinkedHashMap<>();
    int oldRules = rules.size();
    wanted.forEach(
        (place, route) -> {
          while (rules.size() <= place.table - settings.firstTable()) {
            addSlot(fresh);
          }
          if (!route.equals(routes.get(place))) {
            fresh.put(place, route);
          }
        });
    routes.putAll(fresh);
    for (IpVersion version : settings.versions()) {
      List<String> lines = additions(version, fresh);
      rules.subList(oldRules, rules.size()).forEach(rule -> lines.add("rule add " + rule));
      run(version, lines);
    }
  }

  void remove(Set<Place> places) {
    places.forEach(routes::remove);
    for (IpVersion version : settings.versions()) {
      run(
          version,
          places.stream()
              .filter(place -> IpVersion.of(place.prefix) == version)
              .map(place -> place.command("delete", ""))
              .toList());
    }
  }

  /** Makes the kernel hold what was put and nothing else of ours. Returns how much was missing. */
  int repair() {
    adopted = Set.of();
    int missing = 0;
    for (IpVersion version : IpVersion.inKernel()) {
      Set<Place> found = listRoutes(version);
      Set<String> foundRules =
          listRules(version).stream()
              .filter(rule -> rule.path("protocol").asInt() == PROTOCOL)
              .map(RouteTables::rule)
              .collect(toSet());
      Set<String> wantedRules =
          settings.versions().contains(version) ? Set.copyOf(rules) : Set.of();
      List<String> lines =
          additions(version, Maps.filterKeys(routes, place -> !found.contains(place)));
      Sets.difference(wantedRules, foundRules).forEach(rule -> lines.add("rule add " + rule));
      missing += lines.size();
      Sets.difference(foundRules, wantedRules).forEach(rule -> lines.add("rule delete " + rule));
      Sets.difference(found, routes.keySet())
          .forEach(place -> lines.add(place.command("delete", "")));
      run(version, lines);
    }
    return missing;
  }

  /** Returns the input of {@code ip -batch} that installs everything. */
  String script(IpVersion version) {
    List<String> lines = additions(version, routes);
    rules.forEach(rule -> lines.add("rule add " + rule));
    return lines.stream().map(line -> line + "\n").collect(joining());
  }

  private void addSlot(Map<Place, String> fresh) {
    int slot = rules.size();
    int table = settings.firstTable() + slot;
    if (slot == 0) {
      rules.add(rule(LAST_RESORT_PRIORITY, 0, 0, table));
    } else {
      rules.add(rule(settings.rulePriority(), settings.mark(slot), settings.markMask(), table));
      settings
          .prefixes()
          .forEach(prefix -> fresh.put(new Place(prefix, table, BLACKHOLE_METRIC), ""));
    }
  }

  private static List<String> additions(IpVersion version, Map<Place, String> routes) {
    List<String> lines = new ArrayList<>();
    routes.forEach(
        (place, route) -> {
          if (IpVersion.of(place.prefix) == version) {
            lines.add(place.command(route.isEmpty() ? "replace blackhole" : "replace", route));
          }
        });
    return lines;
  }

  /** A link may go down under a command. That is heard of, and repaired, a moment later. */
  private void run(IpVersion version, List<String> lines) {
    if (!settings.dryRun()) {
      programs
          .ipBatch(version, lines)
          .errors()
          .forEach(
              (line, error) -> {
                if (lines.get(line).startsWith("rule add") && !error.equals("File exists")) {
                  throw new ForwarderException(
                      "the kernel refuses `ip " + lines.get(line) + "`: " + error);
                }
                LOG.debug("ip {}: {}", lines.get(line), error);
              });
    }
  }

  private List<JsonNode> listRules(IpVersion version) {
    return programs.ipList(version.option + " -Numeric rule show");
  }

  private Set<Place> listRoutes(IpVersion version) {
    Set<Place> places = new HashSet<>();
    for (JsonNode route :
        programs.ipList(version.option + " -Numeric route show table all proto " + PROTOCOL)) {
      String prefix =
          route
              .path("dst")
              .asText()
              .replace("default", version == IpVersion.V6 ? "::/0" : "0.0.0.0/0");
      // No table is printed for the main one, where nothing is ours.
      if (route.has("table")) {
        places.add(
            new Place(
                Prefix.parse(prefix), route.path("table").asLong(), route.path("metric").asInt()));
      }
    }
    return places;
  }

  private static String rule(JsonNode rule) {
    return rule(
        rule.path("priority").asLong(),
        Long.decode(rule.path("fwmark").asText("0")),
        Long.decode(rule.path("fwmask").asText("0xffffffff")),
        rule.path("table").asLong());
  }

  private static String rule(long priority, long mark, long mask, long table) {
    String selector = mark == 0 ? "" : " fwmark 0x%x/0x%x".formatted(mark, mask);
    return "priority " + priority + selector + " table " + table + " proto " + PROTOCOL;
  }
}
