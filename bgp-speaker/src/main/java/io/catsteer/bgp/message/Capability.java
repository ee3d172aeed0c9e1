package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.Octets;
import java.util.List;

/** Something that a speaker offers in its OPEN (RFC 5492). */
public sealed interface Capability {
  /** Code 1 (RFC 4760). */
  record Multiprotocol(AfiSafi family) implements Capability {}

  /** Code 2 (RFC 2918). */
  record RouteRefresh() implements Capability {}

  /** Code 5: the IPv4 families whose routes may have an IPv6 next hop (RFC 8950). */
  record ExtendedNextHop(List<AfiSafi> families) implements Capability {
    public ExtendedNextHop {
      families = List.copyOf(families);
    }
  }

  /** Code 6 (RFC 8654). */
  record ExtendedMessage() implements Capability {}

  /**
   * Code 64 (RFC 4724).
   *
   * @param restartTime the seconds for which the routes of {@code families} are to be kept
   * @param preserved those of the families whose forwarding state has survived
   */
  record GracefulRestart(
      boolean restarting, int restartTime, List<AfiSafi> families, List<AfiSafi> preserved)
      implements Capability {
    public GracefulRestart {
      checkArgument(restartTime >>> 12 == 0, "restart time %s does not fit 12 bits", restartTime);
      families = List.copyOf(families);
      preserved = List.copyOf(preserved);
    }
  }

  /** Code 65 (RFC 6793). */
  record FourOctetAs(long as) implements Capability {}

  /** Code 78: where attribute 42 may go (draft-ietf-idr-5g-edge-service-metadata-29 §4.1.5). */
  record EdgeMetadata(boolean anyFamily, List<AfiSafi> families) implements Capability {
    public EdgeMetadata {
      families = List.copyOf(families);
    }
  }

  /** Any other code, with its value. */
  record Unknown(int code, Octets value) implements Capability {}
}
