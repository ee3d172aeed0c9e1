package io.catsteer.bgp.headend;

import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import java.util.Optional;

/** What a forwarding plane knows of segment lists (RFC 9256 §5.1). */
@FunctionalInterface
public interface Resolver {
  /** Takes every SID as reachable. */
  Resolver ANY = (policy, sids) -> Optional.empty();

  /**
   * Says why packets cannot be sent along a list, if they cannot; the list is then invalid. The
   * headend asks on its executor, for every list that has no other fault.
   */
  Optional<String> whyNot(PolicyKey policy, List<Sid> sids);
}
