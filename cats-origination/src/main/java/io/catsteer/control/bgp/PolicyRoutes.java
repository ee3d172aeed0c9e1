package io.catsteer.control.bgp;

import com.google.common.collect.Lists;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.control.Decision;
import io.catsteer.control.Decision.Choice;
import io.catsteer.control.intent.ExplicitPolicy;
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

  public static PolicyRoute of(ExplicitPolicy policy) {
    return new PolicyRoute(
        policy.nlri(), policy.path(), policy.headends(), policy.headends().isEmpty());
  }

  /** Returns the roles that a decision's service and headend are set up for. */
  public static List<PathRole> roles(Decision decision) {
    List<PathRole> roles = new ArrayList<>(1);
    for (PathRole role : PathRole.COMPUTED) {
      if ((!role.isBackup() || decision.service().selection().backup())
          && (!role.isTwin() || decision.headend().cats() == Cats.BOTH)) {
        roles.add(role);
      }
    }
    return roles;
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
        role.isBackup() ? decision.backup().stream().toList() : decision.choices();
    PolicyRoute route =
        choices.isEmpty()
            ? null
            : PolicyRoute.to(decision.node().routerId(), nlri, path(decision, role, choices));
    return new Slot(role, nlri, choices, route);
  }

  private static CandidatePath path(Decision decision, PathRole role, List<Choice> choices) {
    PolicySettings policy = decision.service().policy();
    long preference = role.isBackup() ? policy.backupPreference() : policy.preference();
    CandidatePath.Builder path =
        CandidatePath.builder()
            .preference(role.isTwin() ? preference - 1 : preference)
            .policyName(decision.service().name());
    Sid bindingSid = policy.bindingSidAt(decision.node().name());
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
