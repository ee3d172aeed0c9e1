package io.catsteer.app.daemon;

import static java.util.Comparator.comparing;

import io.catsteer.app.input.Keywords;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.pathstate.Confirmation;
import io.catsteer.bgp.pathstate.Confirmation.State;
import io.catsteer.control.Decision;
import io.catsteer.control.bgp.PathRole;
import io.catsteer.control.bgp.PolicyRoutes;
import io.catsteer.control.bgp.PolicyRoutes.Slot;
import io.catsteer.control.intent.ExplicitPolicy;
import io.catsteer.control.intent.HeadendNeeds;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.path.MicroSids;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sets the paths that we send over BGP beside their headends' reports. Any thread may ask. */
public final class Confirmations {
  private final BgpPart bgp;
  private final PolicyRoutes routes;
  private final Map<IpAddress, HeadendNeeds> needs = new HashMap<>();

  /** Serves one request, since the configuration and the topology may change after it. */
  public Confirmations(BgpPart bgp, Configuration config, Topology topology) {
    this.bgp = bgp;
    routes = new PolicyRoutes(config.controllerId());
    for (HeadendSettings headend : config.headends().listed()) {
      topology.node(headend.node()).ifPresent(node -> needs.put(node.routerId(), headend.needs()));
    }
  }

  boolean anyHeadendReports() {
    return !bgp.reports().reporting().isEmpty()
        || needs.values().stream().anyMatch(HeadendNeeds::reports);
  }

  boolean isReporting(IpAddress headend) {
    return bgp.reports().reporting().contains(headend) || needsOf(headend).reports();
  }

  private HeadendNeeds needsOf(IpAddress headend) {
    return needs.getOrDefault(headend, HeadendNeeds.NONE);
  }

  /** Gives nothing for a path that is withdrawn, or that goes over PCEP. */
  public Optional<PathOutcome> of(Decision decision, Slot slot) {
    if (slot.route() == null || decision.headend().pcc() != null) {
      return Optional.empty();
    }
    IpAddress headend = decision.node().routerId();
    CandidatePath sent = slot.route().path();
    PathOutcome outcome = at(headend, slot.nlri(), sent);
    if (outcome.confirmation().state() != State.NOT_CONFIRMED || needsOf(headend).packUsids()) {
      return Optional.of(outcome);
    }
    // A headend that packs uSIDs itself may report its lists either way.
    CandidatePath.Builder packed = CandidatePath.builder().preference(sent.effectivePreference());
    slot.choices()
        .forEach(
            each ->
                packed.addSegmentList(SegmentList.of(each.weight(), MicroSids.pack(each.sids()))));
    return Optional.of(at(headend, slot.nlri(), packed.build()));
  }

  /** Tells of the primary path, and names any other of the decision that is active in its place. */
  public Optional<PathOutcome> of(Decision decision) {
    Map<PathRole, PathOutcome> outcomes = byRole(decision);
    return Optional.ofNullable(outcomes.remove(PathRole.PRIMARY))
        .map(
            primary ->
                outcomes.entrySet().stream()
                    .filter(other -> other.getValue().confirmation().state() == State.ACTIVE)
                    .findFirst()
                    .map(
                        other ->
                            primary.withReason(
                                "%s; the %s path is active"
                                    .formatted(
                                        primary.confirmation().reason(),
                                        Keywords.of(other.getKey()))))
                    .orElse(primary));
  }

  /** Returns the worst outcome at any of the policy's headends, and names it if they differ. */
  public Optional<PathOutcome> of(ExplicitPolicy policy) {
    Map<IpAddress, PathOutcome> outcomes = byHeadend(policy);
    boolean differ = outcomes.values().stream().distinct().count() > 1;
    return outcomes.entrySet().stream()
        .max(
            Map.Entry.comparingByValue(
                comparing(PathOutcome::isFault).thenComparing(each -> each.confirmation().state())))
        .map(
            worst -> {
              PathOutcome outcome = worst.getValue();
              String reason = "at " + worst.getKey() + ", " + outcome.confirmation().reason();
              return differ ? outcome.withReason(reason) : outcome;
            });
  }

  /** Says which of the policy's headends would refuse it, where {@code check} could not know. */
  public List<String> objections(ExplicitPolicy policy) {
    return policy.headends().stream()
        .flatMap(id -> needsOf(id).objectionTo(policy.path()).map(why -> id + " " + why).stream())
        .toList();
  }

  /** Returns the states of the paths not taken. A headend need not take one whose twin it has. */
  List<State> faults(Decision decision) {
    Map<PathRole, PathOutcome> outcomes = byRole(decision);
    List<State> faults = new ArrayList<>();
    outcomes.forEach(
        (role, outcome) -> {
          // The lingering path has no twin, and is no use to a headend that needs one.
          PathOutcome twin = outcomes.get(role.twin());
          boolean excused =
              role == PathRole.LINGERING
                  ? outcomes.containsKey(PathRole.PLAIN) && isFault(outcomes, PathRole.PRIMARY)
                  : twin != null && !twin.isFault();
          if (outcome.isFault() && !excused) {
            faults.add(outcome.confirmation().state());
          }
        });
    return faults;
  }

  private static boolean isFault(Map<PathRole, PathOutcome> outcomes, PathRole role) {
    PathOutcome outcome = outcomes.get(role);
    return outcome != null && outcome.isFault();
  }

  private Map<PathRole, PathOutcome> byRole(Decision decision) {
    Map<PathRole, PathOutcome> outcomes = new EnumMap<>(PathRole.class);
    for (Slot slot : routes.of(decision)) {
      of(decision, slot).ifPresent(outcome -> outcomes.put(slot.role(), outcome));
    }
    return outcomes;
  }

  /** A policy with no Route Target is for each peer that gets it. */
  Map<IpAddress, PathOutcome> byHeadend(ExplicitPolicy policy) {
    List<IpAddress> headends = new ArrayList<>(policy.headends());
    if (headends.isEmpty() && !policy.isWaiting()) {
      Family family = Nlri.of(policy.nlri()).family();
      for (PeerStatus peer : bgp.speaker().peers()) {
        if (peer.routerId() != null && peer.families().contains(family)) {
          headends.add(peer.routerId());
        }
      }
    }
    Map<IpAddress, PathOutcome> outcomes = new LinkedHashMap<>();
    headends.forEach(id -> outcomes.put(id, at(id, policy.nlri(), policy.path())));
    return outcomes;
  }

  private PathOutcome at(IpAddress headend, SrPolicyNlri nlri, CandidatePath sent) {
    Confirmation confirmation = bgp.reports().confirm(headend, nlri, sent);
    return new PathOutcome(confirmation, isReporting(headend));
  }
}
