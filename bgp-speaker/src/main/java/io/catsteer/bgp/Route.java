package io.catsteer.bgp;

import io.catsteer.bgp.message.Message;
import io.catsteer.bgp.message.MessageEncoder;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.wire.CatsCodePoints;

/** A route that this speaker originates. Another with the same {@link #nlri} replaces it. */
public sealed interface Route permits PolicyRoute, UnicastRoute, LinkStateRoute {
  Nlri nlri();

  /**
   * Returns the whole UPDATE as an iBGP peer would get it. One longer than {@link
   * Message#MAX_LENGTH} is withheld from a peer without extended messages.
   *
   * @throws IllegalArgumentException if a part overflows its length field, or no message can hold
   *     the whole
   */
  default byte[] toUpdate(IpAddress routerId, CatsCodePoints codePoints) {
    HeldRoute route = OwnRoutes.encode(this, routerId, codePoints);
    byte[] update =
        MessageEncoder.announce(route.nlri(), route.nextHop(), route.attributes(), true);
    if (update.length > Message.MAX_EXTENDED_LENGTH) {
      throw new IllegalArgumentException(
          route.nlri()
              + ": its UPDATE would have "
              + update.length
              + " octets, and 65535 is the most");
    }
    return update;
  }
}
