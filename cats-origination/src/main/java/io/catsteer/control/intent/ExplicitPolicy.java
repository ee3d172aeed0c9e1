package io.catsteer.control.intent;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.List;

/**
 * A candidate path that is advertised as it was written.
 *
 * @param headends its Route Targets; with none it goes out with NO_ADVERTISE
 */
public record ExplicitPolicy(
    String name, List<IpAddress> headends, SrPolicyNlri nlri, CandidatePath path) {

  public ExplicitPolicy {
    headends = List.copyOf(headends);
  }
}
