package io.catsteer.path;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.path.Area.Kind;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * The routing tables of one data plane, as IS-IS and OSPF would fill them. What a topology does not
 * tell, such as which border routers pass a prefix on, is left to {@code does}.
 */
final class Routers {
  /** What one router may or may not do. */
  enum Habit {
    SUMMARIZES_UP,
    LEAKS_DOWN,
    TAKES_LEAKED_ROUTES_AT_A_BORDER,
    PREFERS_THE_LATER_INSTANCE
  }

  private enum Type {
    INSIDE,
    IN_BACKBONE,
    LEAKED
  }

  private record Announcement(String by, Area area, Type type, long cost) {}

  private record Route(Type type, long cost, Set<Link> nextHops) {}

  private static final long FAR = 1L << 40;

  final Topology topology;
  final DataPlane plane;
  private final BiPredicate<String, Habit> does;
  private final SetMultimap<String, Area> areas = LinkedHashMultimap.create();
  private final Map<String, Map<String, Route>> tables = new HashMap<>();

  Routers(Topology topology, DataPlane plane, BiPredicate<String, Habit> does) {
    this.topology = topology;
    this.plane = plane;
    this.does = does;
    for (Link link : topology.links()) {
      for (Area area : metrics(link).keySet()) {
        areas.put(link.from(), area);
        areas.put(link.to(), area);
      }
    }
  }

  /** Returns the network in which no router has any habit, and then many in which some have. */
  static List<Routers> possible(Topology topology, DataPlane plane) {
    Routers plain = new Routers(topology, plane, (router, habit) -> false);
    List<Routers> all = new ArrayList<>(List.of(plain));
    List<String> borders =
        plain.areas.keySet().stream().filter(name -> plain.areas.get(name).size() > 1).toList();
    for (String one : borders) {
      for (String other : borders) {
        all.add(
            new Routers(
                topology,
                plane,
                (router, habit) -> router.equals(habit == Habit.LEAKS_DOWN ? other : one)));
      }
    }
    all.add(new Routers(topology, plane, (router, habit) -> true));
    return all;
  }

  /** Returns a link's metric in each area that it serves. */
  Map<Area, Long> metrics(Link link) {
    Map<Area, Long> metrics = new HashMap<>();
    if (link.adjacencies().isEmpty()) {
      metrics.put(Area.DEFAULT, link.igpMetric());
    }
    link.adjacencies().stream()
        .filter(adjacency -> adjacency.plane() == plane)
        .forEach(adjacency -> metrics.put(adjacency.area(), adjacency.metric()));
    return metrics;
  }

  Node node(String name) {
    return topology.node(name).orElseThrow();
  }

  Set<Link> nextHops(String router, String target) {
    Route route = tables.computeIfAbsent(target, this::routesTo).get(router);
    return route == null ? Set.of() : route.nextHops();
  }

  boolean shareAnInstance(String one, String other) {
    return !Collections.disjoint(instances(one), instances(other));
  }

  private List<String> instances(String router) {
    return areas.get(router).stream().map(Area::instance).distinct().sorted().toList();
  }

  private Map<String, Route> routesTo(String target) {
    Map<String, Route> table = new HashMap<>();
    for (String instance : instances(target)) {
      routesTo(target, instance)
          .forEach(
              (router, route) -> {
                if (!table.containsKey(router)
                    || does.test(router, Habit.PREFERS_THE_LATER_INSTANCE)) {
                  table.put(router, route);
                }
              });
    }
    return table;
  }

  /** Routes of each type are passed on only as those of a later one, so three rounds suffice. */
  private Map<String, Route> routesTo(String target, String instance) {
    List<Announcement> heard = new ArrayList<>();
    for (Area area : areas.get(target)) {
      Membership own = node(target).in(area);
      boolean inside = area.kind() != Kind.ISIS_LEVEL_2 && !own.interArea();
      if (area.instance().equals(instance)) {
        heard.add(new Announcement(target, area, inside ? Type.INSIDE : passedInto(area), 0));
      }
    }
    Map<String, Route> table = new HashMap<>();
    for (Type type : Type.values()) {
      Map<String, Route> found = new HashMap<>();
      heard.stream().filter(each -> each.type() == type).forEach(each -> learn(each, found));
      found.keySet().removeIf(router -> router.equals(target) || table.containsKey(router));
      table.putAll(found);
      found.forEach((router, route) -> passOn(router, route, instance, heard));
    }
    return table;
  }

  private void passOn(String router, Route route, String instance, List<Announcement> heard) {
    List<Area> own = areas.get(router).stream().filter(a -> a.instance().equals(instance)).toList();
    for (Area area : own.size() > 1 ? own : List.<Area>of()) {
      Type type = passedInto(area);
      Habit habit = type == Type.LEAKED ? Habit.LEAKS_DOWN : Habit.SUMMARIZES_UP;
      if (type.compareTo(route.type()) > 0 && does.test(router, habit)) {
        heard.add(new Announcement(router, area, type, route.cost()));
      }
    }
  }

  private static Type passedInto(Area area) {
    return area.kind() == Kind.ISIS_LEVEL_2 || area.kind() == Kind.OSPF_BACKBONE
        ? Type.IN_BACKBONE
        : Type.LEAKED;
  }

  private void learn(Announcement announcement, Map<String, Route> found) {
    Map<String, Long> distance = new HashMap<>(Map.of(announcement.by(), announcement.cost()));
    Map<Link, Long> costs = new HashMap<>();
    for (int round = 0; round < topology.nodes().size(); round++) {
      for (Link link : topology.links()) {
        Long metric = metrics(link).get(announcement.area());
        if (metric != null && distance.containsKey(link.to()) && carries(link.to(), announcement)) {
          costs.put(link, metric + distance.get(link.to()));
          distance.merge(link.from(), costs.get(link), Math::min);
        }
      }
    }
    costs.forEach(
        (link, cost) -> {
          String router = link.from();
          Route known = found.getOrDefault(router, new Route(Type.LEAKED, FAR, Set.of()));
          if (cost <= known.cost() && heeds(router, announcement)) {
            Set<Link> nextHops = new HashSet<>(cost < known.cost() ? Set.of() : known.nextHops());
            nextHops.add(link);
            found.put(router, new Route(announcement.type(), cost, nextHops));
          }
        });
  }

  private boolean carries(String router, Announcement announcement) {
    Node node = node(router);
    return router.equals(announcement.by())
        || !(node.overload() || node.in(announcement.area()).overload().contains(plane));
  }

  private boolean heeds(String router, Announcement announcement) {
    return announcement.type() != Type.LEAKED
        || areas.get(router).size() == 1
        || does.test(router, Habit.TAKES_LEAKED_ROUTES_AT_A_BORDER);
  }
}
