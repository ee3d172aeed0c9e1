package io.catsteer.control.bgp;

import com.google.common.collect.Lists;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.control.Decision;
import io.catsteer.control.Decision.Choice;
import io.catsteer.control.intent.ExplicitPolicy;
import io.catsteer.control.intent.HeadendNeeds;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.HeadendSettings.Cats;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.srpolicy.model.SymbolicNames;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns decisions into the SR Policy routes of one controller. */
public record PolicyRoutes(int controllerId) {
  /**
   * One of the routes that a headend can have for a service.
   *
   * @param choices those of its segment lists
   * @param route null if there is nothing to advertise
   */
  public record Slot(
      PathRole role, SrPolicyNlri nlri, List<Choice> choices, @Nullable PolicyRoute route) {}

  /** Returns null while the policy waits for its headends. */
  public static @Nullable PolicyRoute of(ExplicitPolicy policy) {
    return policy.isWaiting()
        ? null
        : new PolicyRoute(
            policy.nlri(), policy.path(), policy.headends(), policy.headends().isEmpty());
  }

  /** Returns the roles that a decision's service and headend are set up for. */
  public static List<PathRole> roles(Decision decision) {
    List<PathRole> roles = new ArrayList<>(1);
    for (PathRole role : PathRole.COMPUTED) {
      if (isSetUp(decision, role)) {
        roles.add(role);
      }
    }
    return roles;
  }

  private static boolean isSetUp(Decision decision, PathRole role) {
    HeadendSettings headend = decision.headend();
    if (role == PathRole.LINGERING) {
      // Only a CSCI-ID tells a headend which flows to keep.
      return decision.service().isSticky() && headend.cats() != Cats.OFF && headend.pcc() == null;
    }
    return (!role.isBackup() || decision.service().selection().backup())
        && (!role.isTwin() || headend.cats() == Cats.BOTH);
  }

  public List<Slot> of(Decision decision) {
    return Lists.transform(roles(decision), role -> slot(decision, role));
  }

  public Slot slot(Decision decision, PathRole role) {
    PolicySettings policy = decision.service().policy();
    int bits = decision.headend().distinguisherBits(decision.node().routerId());
    SrPolicyNlri nlri =
        new SrPolicyNlri(role.distinguisher(controllerId, bits), policy.color(), policy.endpoint());
    List<Choice> choices =
        role == PathRole.LINGERING
            ? decision.lingering()
            : role.isBackup() ? decision.backup().stream().toList() : decision.choices();
    PolicyRoute route =
        choices.isEmpty()
            ? null
            : PolicyRoute.to(decision.node().routerId(), nlri, path(decision, role, choices));
    return new Slot(role, nlri, choices, route);
  }

  private static long preference(PolicySettings policy, PathRole role) {
    long preference = role.isBackup() ? policy.backupPreference() : policy.preference();
    return role == PathRole.LINGERING
        ? PolicySettings.LINGERING_PREFERENCE
        : role.isTwin() ? preference - 1 : preference;
  }

  private static CandidatePath path(Decision decision, PathRole role, List<Choice> choices) {
    PolicySettings policy = decision.service().policy();
    HeadendNeeds needs = decision.headend().needs();
    CandidatePath.Builder path = CandidatePath.builder().preference(preference(policy, role));
    if (needs.names()) {
      path.policyName(SymbolicNames.signalled(decision.service().name()));
    }
    Sid bindingSid =
        needs.bindingSidOf(
            policy, decision.service().query().dataPlane(), policy.bindingSidAt(decision.node()));
    if (bindingSid instanceof Srv6Sid) {
      path.addSrv6BindingSid(BindingSid.of(bindingSid));
    } else if (bindingSid != null) {
      path.bindingSid(BindingSid.of(bindingSid));
    }
    List<CatsId> csciIds = new ArrayList<>(choices.size());
    for (Choice choice : choices) {
      csciIds.add(choice.instance().csciId());
      path.addSegmentList(SegmentList.of(choice.weight(), choice.sids()));
    }
    if (!role.isTwin() && decision.headend().cats() != Cats.OFF) {
      path.cats(CatsService.of(decision.service().csId(), csciIds));
    }
    return path.build();
  }
}
