package io.catsteer.control;

import io.catsteer.control.Network.Placed;
import io.catsteer.control.intent.Service;
import io.catsteer.path.NoPath;
import io.catsteer.path.Node;
import io.catsteer.path.PathResult;
import io.catsteer.path.PathTree;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.select.Ingress;
import io.catsteer.path.select.Site;
import io.catsteer.path.select.Split;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One service at one headend: its paths to the instances, and the decision in force. */
final class PolicyState {
  /** What a new topology did to the paths. */
  enum Impact {
    NONE,
    /** Only paths that carry no traffic have changed. */
    ALTERNATIVES,
    PATHS_IN_USE
  }

  final Ingress ingress;

  /** Null for a configured headend. */
  final @Nullable DelegatedIngress delegated;

  private Placed placed;
  private DisjointBackup.@Nullable Question asked;
  private @Nullable DisjointBackup disjoint;
  private List<PathResult> paths = List.of();
  private Impact impact = Impact.PATHS_IN_USE;
  private boolean listsChanged = true;
  private long changedAt;

  PolicyState(Placed placed, @Nullable DelegatedIngress delegated, int instances, Split start) {
    this.delegated = delegated;
    this.placed = placed;
    ingress = new Ingress(instances, placed.headend().pcc() != null, start);
  }

  Placed placed() {
    return placed;
  }

  /** Returns null where the paths were searched for elsewhere. */
  @Nullable PathTree tree(Service service, Network network) {
    if (delegated == null) {
      return network.tree(placed, service.query());
    }
    return delegated.paths() != null
        ? null
        : network.engine().tree(placed.node(), delegated.query(), delegated.depth() - 1);
  }

  /** Returns whether both hold one segment list, and choose it among the same paths. */
  boolean isTwinOf(PolicyState other) {
    return isLspAt(other.placed.node()) && paths.equals(other.paths);
  }

  boolean isLspAt(Node node) {
    return placed.headend().pcc() != null && placed.node().equals(node);
  }

  /** Returns whether the routes made for this headend would do for that one. */
  boolean isFor(Placed other) {
    return placed.headend().equals(other.headend())
        && placed.node().routerId().equals(other.node().routerId());
  }

  void reroute(Placed now, PathTree tree, List<PathTarget> destinations) {
    List<PathResult> found = new ArrayList<>(destinations.size());
    for (PathTarget destination : destinations) {
      found.add(destination.path(tree, null));
    }
    reroute(now, found);
  }

  void reroute(Placed now, List<PathResult> found) {
    placed = now;
    for (int i = 0; i < found.size(); i++) {
      double delay =
          found.get(i) instanceof SegmentPath path ? path.delay().toNanos() / 1e6 : Ingress.NO_PATH;
      if (!paths.isEmpty()) {
        noteChange(i, found.get(i), delay);
      }
      ingress.setDelayMs(i, delay);
    }
    paths = List.copyOf(found);
  }

  private void noteChange(int instance, PathResult found, double delay) {
    boolean inUse = uses(instance);
    boolean sameList =
        paths.get(instance) instanceof SegmentPath before
            && found instanceof SegmentPath after
            && before.sids().equals(after.sids());
    listsChanged |= inUse && !sameList;
    if (delay != ingress.delayMs(instance) || (inUse && !sameList)) {
      boolean urgent = inUse || ingress.split().isEmpty() || impact == Impact.PATHS_IN_USE;
      impact = urgent ? Impact.PATHS_IN_USE : Impact.ALTERNATIVES;
    }
  }

  /** Returns whether the headend has been given the path to an instance, if only as a backup. */
  boolean uses(int instance) {
    Split split = ingress.split();
    return split.weight(instance) > 0 || split.backup().orElse(-1) == instance;
  }

  Impact impact() {
    return impact;
  }

  /** Notes that the paths have been looked at, and returns whether the headend must be told. */
  boolean conclude(boolean splitChanged, long now) {
    boolean changed = splitChanged || listsChanged;
    changedAt = changed ? now : changedAt;
    listsChanged = false;
    impact = Impact.NONE;
    return changed;
  }

  /** Finds the disjoint backup of the split in force, and returns whether a list has changed. */
  boolean protect(Service service, PathTree tree, List<PathTarget> targets, long now) {
    DisjointBackup.Question question = DisjointBackup.Question.of(tree, ingress);
    if (question.equals(asked)) {
      return false;
    }
    asked = question;
    DisjointBackup before = disjoint;
    disjoint = question.answer(service, targets);
    boolean changed = !DisjointBackup.sent(before).equals(DisjointBackup.sent(disjoint));
    changedAt = changed ? now : changedAt;
    return changed;
  }

  /**
   * Returns why the lists in use have no disjoint backup, if one was asked for and they have none.
   */
  Optional<String> unprotected() {
    return disjoint != null && disjoint.backup().path() instanceof NoPath none
        ? Optional.of(none.reason())
        : Optional.empty();
  }

  boolean isDecided() {
    return !ingress.basis().isEmpty();
  }

  void tell(Service service, DecisionListener listener) {
    if (delegated == null) {
      listener.decided(decision(service));
    } else {
      delegated.listener().accept(decision(service));
    }
  }

  Decision decision(Service service) {
    return decision(service, ingress.split(), ingress.basis(), changedAt);
  }

  Decision decision(Service service, Split split, List<Site> sites, long at) {
    List<PathResult> lists = disjoint == null ? paths : disjoint.replace(paths);
    return new Decision(
        service, placed.headend(), placed.node(), split, lists, sites, at, List.of(), disjoint);
  }
}
