package io.catsteer.app.daemon.dryrun;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.MapDifference;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.catsteer.app.daemon.dryrun.Impact.Difference;
import io.catsteer.app.daemon.dryrun.Intent.Fixed;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.Decision;
import io.catsteer.control.Decision.Choice;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.bgp.PolicyRoutes;
import io.catsteer.control.intent.Service;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One dry run: a loop of its own that starts where the live one stands. */
final class Rehearsal {
  /** So few that a failure never waits long behind them on the control thread. */
  private static final int SERVICES_AT_ONCE = 16;

  /** Explaining costs searches, and nobody reads more reasons than these. */
  private static final int MOST_REASONS = 200;

  private record Pair(String service, String headend) {}

  private record Live(Service service, ServiceMemory memory, List<Decision> decisions) {}

  private final Intent before;
  private final ControlLoop loop;
  private final PolicyRoutes routes;
  private final Map<Pair, Decision> live = new LinkedHashMap<>();
  private final Map<Pair, Decision> unchanged;
  private final List<Difference> differences = new ArrayList<>();
  private int routeCount;
  private int withdrawn;
  private int reasons;

  Rehearsal(ControlThread thread, Intent before) {
    this.before = before;
    routes = new PolicyRoutes(before.config().controllerId());
    long now = thread.loop().now();
    loop = new ControlLoop(() -> now, DecisionListener.all(List.of()));
    thread.read(ControlLoop::depths).join().forEach(loop::limitDepths);
    loop.setNetwork(thread.read(ControlLoop::topology).join(), before.config().headends());
    for (List<String> some : Iterables.partition(before.services().keySet(), SERVICES_AT_ONCE)) {
      for (Live each : thread.read(owned -> copy(owned, some)).join()) {
        loop.putService(each.service, each.memory);
        each.decisions.forEach(decision -> live.put(pair(decision), decision));
      }
    }
    unchanged = decide();
  }

  private static List<Live> copy(ControlLoop from, List<String> names) {
    return names.stream()
        .filter(from.serviceNames()::contains)
        .map(name -> new Live(from.service(name), from.memory(name), from.decisions(name).toList()))
        .toList();
  }

  /** Returns the copy, to be given the change. */
  ControlLoop loop() {
    return loop;
  }

  Impact finish(Intent after, List<String> notes) {
    Map<Pair, Decision> changed = decide();
    for (Pair pair : Sets.union(live.keySet(), changed.keySet())) {
      compare(pair, live.get(pair), changed.get(pair));
    }
    compareFixed(before.fixedRoutes(), after.fixedRoutes());
    differences.sort(Comparator.comparing(Difference::effect));
    Set<String> kept = after.peers().stream().map(PeerConfig::name).collect(Collectors.toSet());
    List<PeerConfig> lost =
        before.peers().stream().filter(peer -> !kept.contains(peer.name())).toList();
    List<String> allNotes = new ArrayList<>(notes);
    for (PeerConfig peer : before.peers()) {
      if (!after.peers().contains(peer)) {
        allNotes.add(
            "the session with "
                + peer.name()
                + (lost.contains(peer) ? " would end" : " would be reset"));
      }
    }
    return new Impact(differences, routeCount, withdrawn, lost, allNotes);
  }

  private Map<Pair, Decision> decide() {
    loop.run();
    Map<Pair, Decision> all = new LinkedHashMap<>();
    loop.serviceNames().stream()
        .flatMap(loop::decisions)
        .forEach(decision -> all.put(pair(decision), decision));
    return all;
  }

  private void compare(Pair pair, @Nullable Decision now, @Nullable Decision then) {
    Map<SrPolicyNlri, PolicyRoute> sent = routes(now);
    Map<SrPolicyNlri, PolicyRoute> toSend = routes(then);
    routeCount += sent.size();
    if (sent.equals(toSend) && (then == null || now != null || !toSend.isEmpty())) {
      return;
    }
    withdrawn += Sets.difference(sent.keySet(), toSend.keySet()).size();
    Effect effect = effect(now, then);
    String reason =
        effect == Effect.NO_PATH && reasons++ < MOST_REASONS
            ? NoPathReason.of(loop, pair.service, pair.headend)
            : null;
    boolean anyway = now != null && then != null && toSend.equals(routes(unchanged.get(pair)));
    String headend = requireNonNull(then != null ? then : now).node().displayName();
    differences.add(
        new Difference(
            effect, "service", pair.service, headend, choices(now), choices(then), reason, anyway));
  }

  private static Effect effect(@Nullable Decision now, @Nullable Decision then) {
    if (then == null) {
      return Effect.WITHDRAWN;
    }
    if (then.split().isEmpty()) {
      return Effect.NO_PATH;
    }
    if (choices(now).isEmpty()) {
      return Effect.ADDED;
    }
    return lists(now).equals(lists(then)) ? Effect.CHANGED : Effect.MOVED;
  }

  private void compareFixed(Map<Nlri, Fixed> now, Map<Nlri, Fixed> then) {
    routeCount += now.size();
    MapDifference<Nlri, Fixed> fixed = Maps.difference(now, then);
    withdrawn += fixed.entriesOnlyOnLeft().size();
    fixed.entriesOnlyOnLeft().values().forEach(route -> add(Effect.WITHDRAWN, route));
    fixed
        .entriesDiffering()
        .values()
        .forEach(both -> add(Effect.CHANGED, requireNonNull(both.rightValue())));
    fixed.entriesOnlyOnRight().values().forEach(route -> add(Effect.ADDED, route));
  }

  private void add(Effect effect, Fixed route) {
    differences.add(
        new Difference(
            effect, route.kind(), route.name(), null, List.of(), List.of(), null, false));
  }

  /** A PCEP headend's LSP is compared in this form too. */
  private Map<SrPolicyNlri, PolicyRoute> routes(@Nullable Decision decision) {
    Map<SrPolicyNlri, PolicyRoute> byNlri = new HashMap<>();
    for (PolicyRoutes.Slot slot :
        decision == null ? List.<PolicyRoutes.Slot>of() : routes.of(decision)) {
      if (slot.route() != null) {
        byNlri.put(slot.nlri(), slot.route());
      }
    }
    return byNlri;
  }

  private static List<Choice> choices(@Nullable Decision decision) {
    return decision == null ? List.of() : decision.choices();
  }

  private static List<SegmentList> lists(@Nullable Decision decision) {
    return choices(decision).stream()
        .map(choice -> SegmentList.of(choice.weight(), choice.sids()))
        .toList();
  }

  private static Pair pair(Decision decision) {
    return new Pair(decision.service().name(), decision.node().name());
  }
}
