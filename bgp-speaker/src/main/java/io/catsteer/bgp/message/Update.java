package io.catsteer.bgp.message;

import io.catsteer.srpolicy.model.IpAddress;
import java.util.List;

/**
 * Routes that come and go (RFC 4271 §4.3), from the classic fields and the multiprotocol attributes
 * alike.
 *
 * @param attributes all but those that hold NLRI and next hops, and those in error
 * @param errors what was wrong, short of ending the session
 */
public record Update(
    List<Nlri> withdrawn,
    List<Announcement> announced,
    PathAttributes attributes,
    List<MessageError> errors)
    implements Message {
  /** One reachable NLRI. Of a global and a link-local next hop, it has the global one. */
  public record Announcement(Nlri nlri, IpAddress nextHop) {}

  public Update {
    withdrawn = List.copyOf(withdrawn);
    announced = List.copyOf(announced);
    errors = List.copyOf(errors);
  }

  /** Tells whether an error makes the announced routes count as withdrawn. */
  public boolean treatAsWithdraw() {
    for (MessageError error : errors) {
      if (error.scope() == MessageError.Scope.WITHDRAW) {
        return true;
      }
    }
    return false;
  }
}
