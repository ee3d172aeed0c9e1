package io.catsteer.app.input.topology;

import io.catsteer.path.Coordinates;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the configuration sets right in a topology. A value that is null stays as it is. */
public record Overrides(List<OfNode> nodes, List<OfLink> links) {
  public static final Overrides NONE = new Overrides(List.of(), List.of());

  /**
   * New values for a node.
   *
   * @param routeTarget its BGP identifier, which becomes its first router ID
   */
  public record OfNode(
      String node,
      @Nullable Integer msd,
      @Nullable Integer srv6Msd,
      @Nullable IpAddress routeTarget,
      @Nullable Coordinates coordinates) {}

  /**
   * New values for the links between two nodes.
   *
   * @param addresses if there are any, only the links that leave by one of these interfaces
   */
  public record OfLink(
      String from,
      String to,
      boolean oneWay,
      Set<IpAddress> addresses,
      @Nullable Duration delay,
      @Nullable Long teMetric,
      @Nullable Long bandwidth,
      @Nullable List<String> affinities,
      @Nullable List<Long> srlgs) {}

  /** Applies those that fit, and notes the others: a feed's router may be down for now. */
  public LoadedTopology applyTo(Topology topology) {
    if (equals(NONE)) {
      return new LoadedTopology(topology, List.of());
    }
    TopologyEditor editor = new TopologyEditor(topology);
    List<String> notes =
        Stream.concat(nodes.stream().map(editor::edit), links.stream().map(editor::edit))
            .flatMap(Optional::stream)
            .map(why -> "override not applied: " + why)
            .distinct()
            .toList();
    return new LoadedTopology(editor.result(), notes);
  }
}
