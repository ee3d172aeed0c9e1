package io.catsteer.bgp.headend;

import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import java.util.Optional;

/**
 * An SR Policy as it stood at one moment.
 *
 * @param candidates by rank, whatever their state; none once the policy is gone
 * @param branches where traffic goes; none without an active path
 * @param bindingSids those that the policy holds
 */
public record Policy(
    PolicyKey key, List<Candidate> candidates, List<Branch> branches, List<Sid> bindingSids) {
  public Policy {
    candidates = List.copyOf(candidates);
    branches = List.copyOf(branches);
    bindingSids = List.copyOf(bindingSids);
  }

  static Policy absent(PolicyKey key) {
    return new Policy(key, List.of(), List.of(), List.of());
  }

  public Optional<Candidate> active() {
    return candidates.stream().filter(path -> path.state() == Candidate.State.ACTIVE).findFirst();
  }

  /** Returns the service that the active path leads to. */
  public Optional<CatsId> csId() {
    return active().map(candidate -> candidate.path().cats()).map(CatsService::csId);
  }
}
