package io.catsteer.bgp.headend;

import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A valid segment list of an active path. It gets its weight's part of the flows (RFC 9256 §2.11).
 *
 * @param csciId the instance that it leads to, or null where the path does not say
 */
public record Branch(@Nullable CatsId csciId, long weight, List<Sid> sids) {
  public Branch {
    sids = List.copyOf(sids);
  }
}
