package io.catsteer.bgp;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.Octets;
import org.jspecify.annotations.Nullable;

/**
 * A node, link, prefix or SID of a topology (RFC 9552).
 *
 * @param nlri from {@link Nlri#linkState}
 * @param attribute the value of attribute 29
 */
public record LinkStateRoute(Nlri nlri, @Nullable Octets attribute) implements Route {
  public LinkStateRoute {
    checkArgument(nlri.family() == Family.LINK_STATE, "%s is not a link-state NLRI", nlri);
  }
}
