package io.catsteer.control;

import com.google.common.collect.Maps;
import io.catsteer.control.intent.Service;
import io.catsteer.path.DisjointPaths;
import io.catsteer.path.DisjointPaths.Leg;
import io.catsteer.path.DisjointPaths.Routed;
import io.catsteer.path.Link;
import io.catsteer.path.NoPath;
import io.catsteer.path.PathResult;
import io.catsteer.path.PathTree;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.select.Ingress;
import io.catsteer.path.select.Split;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A headend's backup that no one failure can cut together with a list in use, and those lists,
 * which leave their best way where no backup is possible otherwise.
 *
 * @param instance the backup's place in the service, or where one was last looked for
 * @param backup has a {@link NoPath} if there is none
 * @param primaries by their instance's place in the service
 */
public record DisjointBackup(int instance, Routed backup, Map<Integer, Routed> primaries) {
  /** Each may cost many searches. */
  private static final int MOST_CANDIDATES = 6;

  /** All that a backup depends on, besides the service. */
  record Question(PathTree tree, List<Integer> inUse, List<Integer> candidates) {
    /** The usual backup goes first, then the other spare instances, and then those in use. */
    static Question of(PathTree tree, Ingress ingress) {
      Split split = ingress.split();
      boolean[] eligible = ingress.eligible(ingress.basis());
      int usual = split.backup().orElse(-1);
      List<Integer> all = IntStream.range(0, eligible.length).boxed().toList();
      List<Integer> inUse =
          all.stream()
              .filter(i -> split.weight(i) > 0 && ingress.delayMs(i) != Ingress.NO_PATH)
              .toList();
      Stream<Integer> spare =
          all.stream()
              .filter(i -> i == usual || (eligible[i] && split.weight(i) == 0))
              .sorted(
                  Comparator.<Integer, Boolean>comparing(i -> i != usual)
                      .thenComparingDouble(ingress::delayMs))
              .limit(MOST_CANDIDATES / 2);
      Stream<Integer> used =
          inUse.stream()
              .filter(i -> eligible[i])
              .sorted(Comparator.comparingDouble(ingress::delayMs))
              .limit(MOST_CANDIDATES / 2);
      return new Question(tree, inUse, Stream.concat(spare, used).toList());
    }

    /** Takes the first candidate that moves no list in use, or else the first that has a way. */
    @Nullable DisjointBackup answer(Service service, List<PathTarget> targets) {
      DisjointBackup none = null;
      for (boolean stay : new boolean[] {true, false}) {
        List<Leg> legs = inUse.stream().map(i -> targets.get(i).leg(tree, stay)).toList();
        for (int candidate : inUse.isEmpty() ? List.<Integer>of() : candidates) {
          List<Routed> found =
              DisjointPaths.withBackup(
                  legs, targets.get(candidate).leg(tree, false), service.backupDisjoint());
          DisjointBackup next =
              new DisjointBackup(
                  candidate,
                  found.get(inUse.size()),
                  Maps.toMap(inUse, i -> found.get(inUse.indexOf(i))));
          if (next.backup().path() instanceof SegmentPath) {
            return next;
          }
          none = next;
        }
      }
      return none;
    }
  }

  public DisjointBackup {
    primaries = Map.copyOf(primaries);
  }

  /** Returns what a headend is sent of one: the SIDs by instance, and the backup's below zero. */
  static Map<Integer, List<Sid>> sent(@Nullable DisjointBackup found) {
    Map<Integer, List<Sid>> sent = new HashMap<>();
    if (found != null && found.backup.path() instanceof SegmentPath backup) {
      sent.put(-1 - found.instance, backup.sids());
      found.primaries.forEach((i, each) -> sent.put(i, ((SegmentPath) each.path()).sids()));
    }
    return sent;
  }

  /** Returns the paths to a service's instances, with those in use as they are here. */
  List<PathResult> replace(List<PathResult> best) {
    List<PathResult> paths = new ArrayList<>(best);
    primaries.forEach((i, routed) -> paths.set(i, routed.path()));
    return paths;
  }

  /** Returns the links of the list that leads to an instance, if this holds one. */
  Optional<List<Link>> linksTo(int place) {
    boolean isBackup = place == instance && backup.path() instanceof SegmentPath;
    return Optional.ofNullable(primaries.getOrDefault(place, isBackup ? backup : null))
        .map(Routed::links);
  }
}
