package io.catsteer.app.daemon.dryrun;

import com.google.common.collect.Lists;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.LoadReport;
import io.catsteer.control.UnknownNameException;
import io.catsteer.control.intent.Headends;
import io.catsteer.path.Topology;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * What fails in a {@code what-if}, as the user wrote it.
 *
 * @param links each {@code A,B}, for all the links between two nodes
 * @param instances each {@code SERVICE/INSTANCE}
 */
public record Outage(List<String> links, List<String> nodes, List<String> instances) {
  void inflictOn(ControlLoop loop, Headends headends) {
    Topology whole = loop.topology();
    Set<String> deadNodes =
        nodes.stream()
            .map(
                name ->
                    whole
                        .node(name)
                        .orElseThrow(
                            () ->
                                new UnknownNameException("node-down: unknown node '" + name + "'"))
                        .name())
            .collect(Collectors.toSet());
    Set<List<String>> cut = new HashSet<>();
    for (String link : links) {
      List<String> ends =
          split(
                  link,
                  ',',
                  (a, b) -> whole.node(a).isPresent() && whole.node(b).isPresent(),
                  "link-down: '%s' is not two known nodes, as A,B")
              .stream()
              .map(name -> whole.node(name).orElseThrow().name())
              .toList();
      Set<List<String>> both = Set.copyOf(List.of(ends, Lists.reverse(ends)));
      if (whole.links().stream()
          .noneMatch(each -> both.contains(List.of(each.from(), each.to())))) {
        throw new UnknownNameException("link-down: no link joins " + link);
      }
      cut.addAll(both);
    }
    loop.setNetwork(
        Topology.of(
            whole.nodes().stream().filter(node -> !deadNodes.contains(node.name())).toList(),
            whole.links().stream()
                .filter(link -> !deadNodes.contains(link.from()) && !deadNodes.contains(link.to()))
                .filter(link -> !cut.contains(List.of(link.from(), link.to())))
                .toList()),
        headends);
    for (String instance : instances) {
      List<String> names =
          split(
              instance,
              '/',
              loop::hasInstance,
              "instance-down: '%s' is not a known SERVICE/INSTANCE");
      loop.report(names.get(0), names.get(1), LoadReport.UNAVAILABLE);
    }
  }

  /** A name may hold the separator itself, so each place is tried. */
  private static List<String> split(
      String text, char separator, BiPredicate<String, String> known, String otherwise) {
    for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
      List<String> parts = List.of(text.substring(0, at).strip(), text.substring(at + 1).strip());
      if (known.test(parts.get(0), parts.get(1))) {
        return parts;
      }
    }
    throw new UnknownNameException(otherwise.formatted(text));
  }
}
