package io.catsteer.control;

import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.path.PathResult;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.select.Site;
import io.catsteer.path.select.Split;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where one headend sends one service's traffic, with all that the choice was made from.
 *
 * @param paths to each of the service's instances, without the instance's own SID
 * @param sites what was known of each instance
 * @param at when the segment lists or weights last changed
 * @param lingerers the instances that flows may stay on without a weight, by place in the service
 * @param disjoint the backup in place of the split's, if the service asks for a disjoint one
 */
public record Decision(
    Service service,
    HeadendSettings headend,
    Node node,
    Split split,
    List<PathResult> paths,
    List<Site> sites,
    long at,
    List<Integer> lingerers,
    @Nullable DisjointBackup disjoint) {
  public Decision(
      Service service,
      HeadendSettings headend,
      Node node,
      Split split,
      List<PathResult> paths,
      List<Site> sites,
      long at) {
    this(service, headend, node, split, paths, sites, at, List.of(), null);
  }

  /**
   * One chosen instance.
   *
   * @param share its part of the traffic, from 0 to 1
   * @param sids the whole segment list, which ends in the instance's SID
   */
  public record Choice(
      Instance instance, int weight, double share, List<Sid> sids, Duration delay) {}

  /** Returns the instances that get traffic, in the service's order; none if there is no path. */
  public List<Choice> choices() {
    List<Choice> choices = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      if (split.weight(i) > 0) {
        choices.add(choice(i, split.weight(i), split.share(i)));
      }
    }
    return choices;
  }

  public Optional<Choice> backup() {
    if (disjoint != null) {
      return disjoint.backup().path() instanceof SegmentPath path
          ? Optional.of(choice(disjoint.instance(), path, 1, 1))
          : Optional.empty();
    }
    return split.backup().isPresent() && service.backupDisjoint().isEmpty()
        ? Optional.of(choice(split.backup().getAsInt(), 1, 1))
        : Optional.empty();
  }

  /** Returns the instances that keep their flows, but get no new ones. */
  public List<Choice> lingering() {
    return lingerers.stream().map(i -> choice(i, 1, 0)).toList();
  }

  Decision withLingering(List<Integer> instances) {
    return new Decision(service, headend, node, split, paths, sites, at, instances, disjoint);
  }

  private Choice choice(int index, int weight, double share) {
    return choice(index, (SegmentPath) paths.get(index), weight, share);
  }

  private Choice choice(int index, SegmentPath path, int weight, double share) {
    Instance instance = service.instances().get(index);
    List<Sid> sids =
        headend.needs().packUsids()
            ? path.followedBy(instance.sid())
            : Stream.concat(path.segments().stream(), Stream.of(instance.sid())).toList();
    return new Choice(instance, weight, share, sids, path.delay());
  }
}
