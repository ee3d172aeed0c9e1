package io.catsteer.control;

import io.catsteer.control.Explanation.HeldBack;
import io.catsteer.control.Explanation.Verdict;
import io.catsteer.path.PathTree;
import io.catsteer.path.select.Ingress;
import io.catsteer.path.select.Proposal;
import io.catsteer.path.select.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the explanation of one decision. */
final class Explainer {
  /** Balanced weights can nearly always gain this much, so it is not worth a line. */
  private static final double NEGLIGIBLE_GAIN = 0.001;

  private Explainer() {}

  static Explanation explain(ServiceState state, Network network, String headend, long now) {
    int index = indexOf(state, network, headend);
    PolicyState policy = state.policies.all().get(index);
    Decision decision = policy.decision(state.service);
    Ingress ingress = policy.ingress;
    PathTree tree = policy.tree(state.service, network);
    Optional<DisjointBackup> disjoint = Optional.ofNullable(decision.disjoint());
    List<PathTarget> targets = network.targets(state.service);
    Reasons reasons = new Reasons(decision, ingress);
    List<Verdict> verdicts = new ArrayList<>();
    for (InstanceStatus status : InstanceStatus.of(state)) {
      int i = verdicts.size();
      verdicts.add(
          new Verdict(
              status,
              reasons.isEligible(i),
              ingress.delayMs(i) == Ingress.NO_PATH ? null : reasons.cost(i),
              reasons.of(i),
              disjoint
                  .flatMap(found -> found.linksTo(i))
                  .orElseGet(() -> tree == null ? List.of() : targets.get(i).links(tree))));
    }
    List<Site> sites = state.instances.sites();
    Proposal proposal = state.propose(sites);
    List<String> warnings =
        Stream.concat(
                proposal.bindingLimits().stream()
                    .map(limit -> LimitWarnings.describe(limit, state.service)),
                policy.unprotected().map(reason -> "there is no backup, as " + reason).stream())
            .toList();
    return new Explanation(
        decision, verdicts, heldBack(state, sites, proposal, index, now), warnings);
  }

  private static int indexOf(ServiceState state, Network network, String headend) {
    String name =
        network
            .topology()
            .node(headend)
            .orElseThrow(() -> new UnknownNameException("unknown node '" + headend + "'"))
            .name();
    List<PolicyState> all = state.policies.all();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).placed().node().name().equals(name) && all.get(i).isDecided()) {
        return i;
      }
    }
    throw new UnknownNameException("node '" + headend + "' is not a headend");
  }

  private static @Nullable HeldBack heldBack(
      ServiceState state, List<Site> sites, Proposal proposal, int index, long now) {
    if (!proposal.differs(index)
        || sites.stream().anyMatch(s -> s.isDraining() && s.undrained() > 0)) {
      return null;
    }
    long due = state.damper.dueAt();
    Long until = due == InstanceState.NEVER ? null : Math.max(due, now);
    double gain = proposal.gain(index);
    if (gain >= state.damper.threshold(now)) {
      String waitsFor = until == null ? "the next report" : "the hold-down";
      return new HeldBack(proposal.split(index), "it waits for " + waitsFor, until);
    }
    if (until == null && gain < NEGLIGIBLE_GAIN) {
      return null;
    }
    String reason =
        String.format(
            Locale.ROOT,
            "it would save %.1f%% of the response time, and the threshold is %.1f%%",
            100 * gain,
            100 * state.service.damping().threshold());
    return new HeldBack(proposal.split(index), reason, until);
  }
}
