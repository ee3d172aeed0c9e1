package io.catsteer.bgp;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.List;

/**
 * One candidate path of an SR Policy, addressed to its headends (RFC 9830 §4.1).
 *
 * @param routeTargets the router IDs of the headends; with none, any receiver may use the path
 * @param noAdvertise whether receivers must not pass it on; required if there is no Route Target
 */
public record PolicyRoute(
    SrPolicyNlri policy, CandidatePath path, List<IpAddress> routeTargets, boolean noAdvertise)
    implements Route {
  public PolicyRoute {
    routeTargets = List.copyOf(routeTargets);
    checkArgument(
        noAdvertise || !routeTargets.isEmpty(), "a policy needs a Route Target or NO_ADVERTISE");
    for (IpAddress target : routeTargets) {
      checkArgument(!target.isIpv6(), "Route Target %s is not an IPv4 router ID", target);
    }
  }

  /** Returns the route for one headend, named by its router ID. */
  public static PolicyRoute to(IpAddress headend, SrPolicyNlri policy, CandidatePath path) {
    return new PolicyRoute(policy, path, List.of(headend), false);
  }

  @Override
  public Nlri nlri() {
    return Nlri.of(policy);
  }
}
